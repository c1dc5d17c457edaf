package org.taxabatch.term;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.taxabatch.taxon.Features;
import org.taxabatch.taxon.Span;
import org.taxabatch.taxon.Trait;

/** A description with its features, written as {@code Pileus {pileus/color=red}.} */
public record MarkedDescription(String text, Features features) {
    private static final Pattern VALUE = Pattern.compile("\\{([^=}]+)=([^}]+)}");

    public static MarkedDescription of(String marked) {
        StringBuilder text = new StringBuilder();
        List<Trait> traits = new ArrayList<>();
        Matcher value = VALUE.matcher(marked);
        while (value.find()) {
            value.appendReplacement(text, "");
            int start = text.codePointCount(0, text.length());
            text.append(value.group(2));
            Span span = new Span(start, text.codePointCount(0, text.length()));
            traits.add(new Trait(List.of(value.group(1).split("/", -1)), value.group(2), span));
        }
        return new MarkedDescription(value.appendTail(text).toString(), new Features(traits));
    }
}
