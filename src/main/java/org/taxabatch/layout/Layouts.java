package org.taxabatch.layout;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.taxabatch.character.Characters;
import org.taxabatch.error.BadInputException;
import org.taxabatch.table.TableFormat;

/** The layouts by name. A new one is a class and a line here. */
public final class Layouts {
    private static final Map<String, Function<LayoutOptions, Layout>> BY_NAME = new LinkedHashMap<>();

    static {
        BY_NAME.put("taxa", options -> new TaxonLayout(options.columns()));
        BY_NAME.put("traits", options -> new TraitLayout(characters(options)));
        BY_NAME.put("matrix", options -> new MatrixLayout(characters(options)));
        BY_NAME.put("training", options -> new TrainingLayout());
    }

    private Layouts() {}

    public static List<String> names() {
        return List.copyOf(BY_NAME.keySet());
    }

    /**
     * Makes the layout, reading the files that the options name.
     *
     * @throws BadInputException if there is no such layout, or one of the files is faulty
     */
    public static Layout named(String name, LayoutOptions options) {
        Function<LayoutOptions, Layout> maker = BY_NAME.get(name);
        if (maker == null) {
            throw new BadInputException(
                    "bad-parameter", "\"" + name + "\" is not a layout. Use " + String.join(", ", names()) + ".");
        }
        return maker.apply(options);
    }

    /** The same for a format. A Darwin Core Archive has columns of its own, and takes only its facts from the layout. */
    public static Layout forFormat(TableFormat format, String name, LayoutOptions options) {
        Layout layout = named(name, options);
        if (format != TableFormat.DWCA) {
            return layout;
        }
        if (layout instanceof TrainingLayout) {
            throw new BadInputException(
                    "bad-parameter",
                    "A Darwin Core Archive cannot hold chats. Use format=jsonl with layout=" + name + ".");
        }
        return new DarwinCoreLayout(characters(options), layout instanceof MatrixLayout);
    }

    private static Characters characters(LayoutOptions options) {
        return Characters.read(options.terms(), options.characters());
    }
}
