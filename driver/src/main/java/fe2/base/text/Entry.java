package fe2.base.text;

import fe2.law.Range;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * A value of a YAML file with its key and its place: a scalar, a list or a map. Its methods refuse a value of the
 * wrong form with a message for the user.
 *
 * @param name the key, which the items of a list share with it
 * @param children the items of a list, or the values of a map
 */
public record Entry(String name, Place place, Form form, String scalar, List<Entry> children) {
    /** The forms of a YAML node. */
    public enum Form {
        SCALAR,
        LIST,
        MAP
    }

    public InputException error(String cause) {
        return place.error(cause);
    }

    public boolean isMap() {
        return form == Form.MAP;
    }

    public boolean isList() {
        return form == Form.LIST;
    }

    /** Returns whether this is the given word, in any letter case. */
    public boolean is(String word) {
        return form == Form.SCALAR && scalar.equalsIgnoreCase(word);
    }

    /** Returns the values of a map. A key with nothing after it is an empty map. */
    public List<Entry> entries() {
        if (!isMap() && !is("")) {
            throw error(name + " must be a map of keys and values");
        }
        return children;
    }

    /** Refuses every key that a grammar does not have, and returns this map. */
    public Entry allow(Grammar grammar) {
        return allow(grammar.names(), "key");
    }

    public Entry allow(Collection<String> keys, String kind) {
        Set<String> seen = new HashSet<>();
        Findings.each(entries(), entry -> {
            if (!seen.add(Names.require(entry.name, keys, kind, entry.place))) {
                throw entry.error(Names.quoted(entry.name) + " is given twice");
            }
            return entry;
        });
        return this;
    }

    /** Returns the only entry of a map that chooses one of several kinds. */
    public Entry oneOf(Grammar kinds) {
        if (allow(kinds).entries().size() != 1) {
            throw error(name + " needs exactly one of " + String.join(", ", kinds.names()));
        }
        Entry chosen = children.get(0);
        return chosen.renamed(Names.require(chosen.name, kinds.names(), "key", chosen.place), chosen.place);
    }

    public Optional<Entry> find(String key) {
        return Names.match(key, entries().stream().map(Entry::name).toList())
                .flatMap(found -> children.stream()
                        .filter(entry -> entry.name.equals(found))
                        .findFirst());
    }

    public boolean has(String key) {
        return isMap() && find(key).isPresent();
    }

    public Entry get(String key) {
        return find(key).orElseThrow(() -> error(name + " lacks the key '" + key + "'"));
    }

    /** Returns the map under a key, or an empty one. */
    public Entry section(String key) {
        return find(key).orElse(new Entry(key, place, Form.MAP, "", List.of()));
    }

    /** Refuses keys that are valid elsewhere, but would have no effect here. */
    public void refuse(String reason, String... keys) {
        for (String key : keys) {
            if (has(key)) {
                throw get(key).error(key + " " + reason);
            }
        }
    }

    public List<Entry> items() {
        if (!isList()) {
            throw error(name + " must be a list, such as [a, b]");
        }
        return children;
    }

    public List<Entry> items(int fewest, int most) {
        if (items().size() < fewest || items().size() > most) {
            String wanted = fewest == most
                    ? "" + fewest
                    : most == Integer.MAX_VALUE ? "at least " + fewest : fewest + " or " + most;
            throw error(name + " needs " + wanted + " values, but has " + items().size());
        }
        return children;
    }

    /** Returns the items of a list, or this value alone. */
    public List<Entry> oneOrMore() {
        return isList() ? items(1, Integer.MAX_VALUE) : List.of(this);
    }

    public String text() {
        if (form != Form.SCALAR || scalar.isEmpty()) {
            throw error(name + " needs a single value");
        }
        return scalar;
    }

    public String choice(Collection<String> valid) {
        return Names.require(text(), valid, name, place);
    }

    public String choice(Grammar words) {
        return choice(words.names());
    }

    public <E extends Enum<E>> E choice(E[] constants) {
        List<String> words = Grammar.choice(constants).names();
        return constants[words.indexOf(choice(words))];
    }

    /** Reads the name of one of the first so many axes, and returns its number. */
    public int axis(int dimension) {
        return Grammar.AXIS.names().indexOf(choice(Grammar.AXIS.names().subList(0, dimension)));
    }

    public double number(Quantity quantity) {
        return quantity.read(text(), name, place);
    }

    public double number(String key, Quantity quantity, double otherwise) {
        return find(key).map(entry -> entry.number(quantity)).orElse(otherwise);
    }

    /** Returns the size in SI of the unit under a key, or one if there is none. */
    public double unit(String key, Quantity quantity) {
        return find(key)
                .map(unit -> quantity.unitOf(unit.text(), key, unit.place).toSi(BigDecimal.ONE))
                .orElse(1.0);
    }

    /** Returns whether a key says true, if it is there. */
    public Optional<Boolean> flag(String key) {
        return find(key).map(entry -> entry.choice(List.of("true", "false")).equals("true"));
    }

    public double[] numbers(Quantity quantity, int fewest, int most) {
        return items(fewest, most).stream()
                .mapToDouble(item -> item.number(quantity))
                .toArray();
    }

    /** Returns the two columns of a list of pairs, of which the first must rise. */
    public double[][] pairs(Quantity first, Quantity second, String what) {
        List<List<Entry>> pairs = items(1, Integer.MAX_VALUE).stream()
                .map(pair -> pair.items(2, 2))
                .toList();
        return new double[][] {
            rising(pairs.stream().map(pair -> pair.get(0)).toList(), first, what),
            pairs.stream().mapToDouble(pair -> pair.get(1).number(second)).toArray()
        };
    }

    public static double[] rising(List<Entry> items, Quantity quantity, String what) {
        double[] values =
                items.stream().mapToDouble(item -> item.number(quantity)).toArray();
        for (int i = 1; i < values.length; i++) {
            if (values[i] <= values[i - 1]) {
                throw items.get(i)
                        .error(what + " must rise, but " + items.get(i).text() + " follows "
                                + items.get(i - 1).text());
            }
        }
        return values;
    }

    public long whole(long least, long most) {
        double value = number(new Quantity("1", Range.closed((double) least, (double) most)));
        if (value != Math.rint(value)) {
            throw error(name + " is " + scalar + ", but must be a whole number");
        }
        return (long) value;
    }

    public int whole(String key, int least, int most, int otherwise) {
        return find(key).map(entry -> (int) entry.whole(least, most)).orElse(otherwise);
    }

    Entry renamed(String key, Place at) {
        return new Entry(
                key,
                at,
                form,
                scalar,
                isList()
                        ? children.stream()
                                .map(item -> item.renamed(key, item.place))
                                .toList()
                        : children);
    }
}
