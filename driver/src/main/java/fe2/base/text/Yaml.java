package fe2.base.text;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import org.snakeyaml.engine.v2.api.Dump;
import org.snakeyaml.engine.v2.api.DumpSettings;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.common.FlowStyle;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.MappingStartEvent;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.schema.FailsafeSchema;

/** Builds a tree of entries from the events of a YAML parser, within limits on its depth and its size. */
public final class Yaml {
    /** The largest case file, in bytes. */
    public static final int LARGEST_FILE = 8 << 20;

    private static final int DEEPEST = 40;
    /** The most values, with each alias counted as what it stands for. */
    private static final int MOST_VALUES = 500_000;

    private record Anchored(Entry entry, int values, int depth) {}

    private final Iterator<Event> events;
    private final IntFunction<Place> placeOfLine;
    private final Map<String, Anchored> anchors = new HashMap<>();
    private int values;

    private Yaml(String text, IntFunction<Place> placeOfLine) {
        this.placeOfLine = placeOfLine;
        events = new Parse(LoadSettings.builder()
                        .setCodePointLimit(LARGEST_FILE)
                        .setBufferSize(text.length() + 1)
                        .build())
                .parseString(text)
                .iterator();
    }

    public static Entry read(InputFile file) {
        return parse(file.text(LARGEST_FILE), "the case", line -> new Place(file.name(), line));
    }

    /** Reads a value from the command line. */
    public static Entry argument(String text, String name, Place place) {
        return parse(text, name, line -> place);
    }

    /** Writes maps, lists and texts as YAML: on one line, or with the innermost of them on one line each. */
    public static String write(Object tree, boolean onOneLine) {
        return new Dump(DumpSettings.builder()
                        .setSchema(new FailsafeSchema())
                        .setDefaultFlowStyle(onOneLine ? FlowStyle.FLOW : FlowStyle.AUTO)
                        .setSplitLines(false)
                        .setDereferenceAliases(true)
                        .build())
                .dumpToString(tree);
    }

    private static Entry parse(String text, String name, IntFunction<Place> placeOfLine) {
        try {
            return new Yaml(text, placeOfLine).document(name);
        } catch (MarkedYamlEngineException e) {
            int line = e.getProblemMark().map(Mark::getLine).orElse(0) + 1;
            String context = e.getContextMark()
                    .map(mark -> " (" + e.getContext() + " from line " + (mark.getLine() + 1) + ")")
                    .orElse("");
            throw placeOfLine.apply(line).error("this is not valid YAML: " + e.getProblem() + context);
        } catch (ReaderException e) {
            int line = (int) text.codePoints()
                            .takeWhile(c -> c != e.getCodePoint())
                            .filter(c -> c == '\n')
                            .count()
                    + 1;
            throw placeOfLine
                    .apply(line)
                    .error(String.format(Locale.ROOT, "YAML does not allow the character U+%04X", e.getCodePoint()));
        } catch (YamlEngineException | IllegalArgumentException e) {
            throw placeOfLine.apply(1).error("this is not valid YAML: " + e.getMessage());
        }
    }

    private Entry document(String name) {
        Entry root = new Entry(name, placeOfLine.apply(1), Entry.Form.SCALAR, "", List.of());
        while (events.hasNext()) {
            if (events.next() instanceof NodeEvent start) {
                Entry next = node(start, name, place(start), 0);
                if (!root.is("") && !next.is("")) {
                    throw next.error("a second YAML document starts here, but a case is only one");
                }
                root = next.is("") ? root : next;
            }
        }
        return root;
    }

    private Entry node(NodeEvent event, String name, Place place, int depth) {
        if (event instanceof AliasEvent alias) {
            Anchored anchored = anchors.get(alias.getAlias().getValue());
            if (anchored == null) {
                throw place.error("no complete value has the anchor "
                        + Names.quoted("&" + alias.getAlias().getValue()));
            }
            count(anchored.values, depth + anchored.depth, place);
            return anchored.entry.renamed(name, place);
        }
        int before = values;
        count(1, depth, place);
        Entry entry;
        if (event instanceof ScalarEvent scalar) {
            boolean nothing = scalar.isPlain() && scalar.getValue().matches("~|null");
            entry = new Entry(
                    name,
                    place,
                    Entry.Form.SCALAR,
                    nothing ? "" : scalar.getValue().strip(),
                    List.of());
        } else if (event instanceof MappingStartEvent) {
            entry = new Entry(name, place, Entry.Form.MAP, "", map(depth + 1));
        } else {
            entry = new Entry(name, place, Entry.Form.LIST, "", list(name, depth + 1));
        }
        event.getAnchor()
                .ifPresent(
                        anchor -> anchors.put(anchor.getValue(), new Anchored(entry, values - before, depthOf(entry))));
        return entry;
    }

    private List<Entry> list(String name, int depth) {
        List<Entry> items = new ArrayList<>();
        while (events.next() instanceof NodeEvent item) {
            items.add(node(item, name, place(item), depth));
        }
        return List.copyOf(items);
    }

    private List<Entry> map(int depth) {
        Map<String, Entry> entries = new LinkedHashMap<>();
        for (Event event = events.next(); !(event instanceof CollectionEndEvent); event = events.next()) {
            if (!(event instanceof ScalarEvent key)) {
                throw place(event).error("a key must be a name");
            }
            Entry earlier =
                    entries.put(key.getValue(), node((NodeEvent) events.next(), key.getValue(), place(key), depth));
            if (earlier != null) {
                throw place(key).error(Names.quoted(key.getValue()) + " is given twice, first at " + earlier.place());
            }
        }
        return List.copyOf(entries.values());
    }

    private void count(int more, int depth, Place place) {
        values += more;
        if (depth > DEEPEST) {
            throw place.error("values are nested more than " + DEEPEST + " deep");
        }
        if (values > MOST_VALUES) {
            throw place.error("the case has more than " + MOST_VALUES + " values, counting what its aliases stand for");
        }
    }

    private static int depthOf(Entry entry) {
        return entry.children().stream()
                .mapToInt(child -> 1 + depthOf(child))
                .max()
                .orElse(0);
    }

    private Place place(Event event) {
        return placeOfLine.apply(event.getStartMark().map(Mark::getLine).orElse(0) + 1);
    }
}
