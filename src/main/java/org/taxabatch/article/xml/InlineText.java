package org.taxabatch.article.xml;

import java.text.Normalizer;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.taxabatch.article.xml.XmlNode.Characters;
import org.taxabatch.article.xml.XmlNode.Element;

/** Gathers the words of one paragraph as they were printed, and how its first word is set. */
final class InlineText {
    /** What stands in a paragraph without being part of its sentences. */
    static final Set<String> ASIDES = Set.of(
            "fig",
            "fig-group",
            "table",
            "table-wrap",
            "table-wrap-group",
            "array",
            "caption",
            "tableNote",
            "footnote",
            "fn",
            "fn-group",
            "object-id",
            "graphic",
            "media",
            "supplementary-material",
            "inline-supplementary-material",
            "alt-text",
            "annotation",
            "sec-meta",
            "treatment-meta",
            "index-term",
            "pageTitle",
            "ref-list",
            "bibRef",
            "key");

    private static final Set<String> BOLD = Set.of("bold", "b", "strong");
    private static final Set<String> ITALIC = Set.of("italic", "i", "em");
    private static final Set<String> NAMES = Set.of("taxon-name", "taxon-name-part", "taxonomicName");
    private static final Set<String> NAME_TYPES = Set.of("taxon-name", "genus", "species", "genus-species");
    private static final Pattern TEX_BODY = Pattern.compile("\\$([^$]{1,200})\\$");
    private static final Pattern TEX_MARKUP = Pattern.compile("\\\\[A-Za-z]++|\\\\.|[{}]");
    private static final Map<String, String> TEX_SIGNS = Map.of(
            "\\times", "×", "\\mu", "µ", "\\upmu", "µ", "\\pm", "±", "\\le", "≤", "\\leq", "≤", "\\ge", "≥", "\\geq",
            "≥");

    private enum Gap {
        NONE,
        /** A line end, which a program may have put there to lay the file out. */
        LAYOUT,
        SPACE
    }

    private final StringBuilder text = new StringBuilder();
    private Gap gap = Gap.NONE;
    private int bold;
    private int italic;
    private boolean hasWord;
    private boolean startsBold;
    private boolean startsItalic;

    static String of(Element element) {
        InlineText inline = new InlineText();
        element.content().forEach(inline::add);
        return inline.toString();
    }

    void add(XmlNode node) {
        if (node instanceof Characters characters) {
            add(characters.text());
        } else if (node instanceof Element element && !ASIDES.contains(element.name())) {
            add(element);
        }
    }

    void space() {
        gap = Gap.SPACE;
    }

    boolean startsBold() {
        return startsBold;
    }

    /** Or is marked as a scientific name. */
    boolean startsItalic() {
        return startsItalic;
    }

    @Override
    public String toString() {
        return text.toString();
    }

    private void add(Element element) {
        switch (element.name()) {
            case "normalizedToken" ->
                add(element.attribute("originalValue").isEmpty() ? of(element) : element.attribute("originalValue"));
            case "sup", "superScript" -> script(element, "⁰¹²³⁴⁵⁶⁷⁸⁹");
            case "sub", "subScript" -> script(element, "₀₁₂₃₄₅₆₇₈₉");
            case "break", "br" -> space();
            case "inline-graphic" -> add("\ufffd");
            case "tex-math" -> add(tex(of(element)));
            case "alternatives" ->
                element.children("math")
                        .findFirst()
                        .or(() -> element.children("tex-math").findFirst())
                        .or(() -> element.children().findFirst())
                        .ifPresent(this::add);
            case "mover" -> element.children().findFirst().ifPresent(base -> add(of(base) + "\u0304"));
            case "mfrac" ->
                add(String.join("/", element.children().map(InlineText::of).toList()));
            case "msup" ->
                add(String.join("^", element.children().map(InlineText::of).toList()));
            default -> styled(element);
        }
    }

    private void styled(Element element) {
        if (element.name().equals("xref") && element.children("sup").findAny().isPresent()) {
            return;
        }
        boolean isName = NAMES.contains(element.name()) || NAME_TYPES.contains(element.attribute("content-type"));
        int moreBold =
                BOLD.contains(element.name()) || element.attribute("bold").equals("true") ? 1 : 0;
        int moreItalic = isName
                        || ITALIC.contains(element.name())
                        || element.attribute("italics").equals("true")
                ? 1
                : 0;
        // Pensoft leaves out the spaces around the parts of a name.
        if (isName && gap == Gap.NONE && (Character.isLetter(last()) || last() == '.')) {
            space();
        }
        bold += moreBold;
        italic += moreItalic;
        element.content().forEach(this::add);
        bold -= moreBold;
        italic -= moreItalic;
        if (isName && gap == Gap.NONE) {
            gap = Gap.LAYOUT;
        }
    }

    /** Raised digits stay raised, or 10⁶ would become 106. A raised citation is no part of the sentence. */
    private void script(Element element, String digits) {
        if (element.children("xref").findAny().isEmpty()) {
            String inner = of(element);
            gap = gap == Gap.LAYOUT && !inner.isEmpty() ? Gap.NONE : gap;
            StringBuilder shifted = new StringBuilder();
            inner.chars().forEach(c -> shifted.append(c >= '0' && c <= '9' ? digits.charAt(c - '0') : (char) c));
            add(shifted.toString());
        }
    }

    private void add(String characters) {
        for (int i = 0; i < characters.length(); i++) {
            char c = characters.charAt(i);
            if (Character.isWhitespace(c) || Character.isSpaceChar(c) || c == '\u0085') {
                boolean isIndentation = gap == Gap.LAYOUT && i > 0 && Character.isWhitespace(characters.charAt(i - 1));
                gap = c == '\n' || isIndentation ? Gap.LAYOUT : Gap.SPACE;
            } else if (c >= 'ﬀ' && c <= 'ﬆ') {
                add(Normalizer.normalize(String.valueOf(c), Normalizer.Form.NFKC));
            } else if (c != '\u00ad' && c != '\u200b' && c != '\ufeff') {
                append(c, i + 1 < characters.length() ? characters.charAt(i + 1) : ' ');
            }
        }
    }

    private void append(char c, char next) {
        if (!text.isEmpty() && (gap == Gap.SPACE || (gap == Gap.LAYOUT && !clings(c, next)))) {
            text.append(' ');
        }
        gap = Gap.NONE;
        text.append(c);
        if (!hasWord && Character.isLetter(c)) {
            hasWord = true;
            startsBold = bold > 0;
            startsItalic = italic > 0;
        }
    }

    private boolean clings(char c, char next) {
        char before = last();
        return ",;:)]’”²³".indexOf(c) >= 0
                || (c == '.' && !Character.isDigit(next))
                || "([‘“–-/".indexOf(before) >= 0
                || ((c == '–' || c == '-') && next != ' ')
                || (before == ')'
                        && Character.isDigit(c)
                        && text.length() > 1
                        && text.charAt(text.length() - 2) == '–');
    }

    private char last() {
        return text.isEmpty() ? ' ' : text.charAt(text.length() - 1);
    }

    private static String tex(String source) {
        Matcher body = TEX_BODY.matcher(source);
        return TEX_MARKUP
                .matcher(body.find() ? body.group(1) : source)
                .replaceAll(markup ->
                        TEX_SIGNS.getOrDefault(markup.group(), markup.group().length() == 1 ? "" : " "));
    }
}
