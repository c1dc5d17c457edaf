package org.taxabatch.installation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.eclipse.microprofile.config.Config;
import org.eclipse.microprofile.config.ConfigProvider;
import org.taxabatch.error.BadInputException;

/** The server's settings, by the names of their environment variables. */
@OnePerServer
public class Settings {
    private final Config config = ConfigProvider.getConfig();

    public Optional<String> get(String name) {
        return config.getOptionalValue(name, String.class);
    }

    /** The names of all that are set. */
    public List<String> names() {
        List<String> names = new ArrayList<>();
        config.getPropertyNames().forEach(names::add);
        return names;
    }

    public boolean isOn(String name) {
        return config.getOptionalValue(name, Boolean.class).orElse(false);
    }

    public int number(String name, int otherwise) {
        String value = get(name).orElse(String.valueOf(otherwise)).strip();
        if (!value.matches("0*[1-9]\\d{0,8}")) {
            throw new BadInputException("bad-setting", name + " must be a whole number, 1 or more.");
        }
        return Integer.parseInt(value);
    }
}
