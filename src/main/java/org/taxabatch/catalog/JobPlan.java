package org.taxabatch.catalog;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A job as its file has it.
 *
 * @param xml the file, as it was when it was checked
 */
public record JobPlan(JobDefinition definition, List<Step> steps, ByteBuffer xml) {
    /** A step and where its inputs come from. */
    public record Step(String id, List<Input> inputs) {
        /** The inputs that have a value, by their names, when the job has these parameters. */
        public Map<String, String> values(Map<String, String> parameters) {
            Map<String, String> values = new LinkedHashMap<>();
            inputs.forEach(input -> input.value(parameters).ifPresent(value -> values.put(input.name(), value)));
            return values;
        }
    }

    /**
     * An input of a step.
     *
     * @param parameter the job's parameter that feeds it; null if the file fixes its value
     * @param written the fixed value, or the parameter's default; empty for none, and null if the file does not say
     */
    public record Input(
            Parameter declared,
            @Nullable String parameter,
            @Nullable String written) {
        public String name() {
            return declared.name();
        }

        public Optional<String> value(Map<String, String> parameters) {
            return Optional.ofNullable(parameter == null ? usual() : parameters.get(parameter));
        }

        @Nullable
        String usual() {
            return written == null || written.isEmpty() ? declared.defaultValue() : written;
        }
    }

    public String name() {
        return definition.name();
    }

    public InputStream open() {
        return new ByteArrayInputStream(xml.array(), xml.arrayOffset(), xml.remaining());
    }
}
