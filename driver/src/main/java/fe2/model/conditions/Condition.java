package fe2.model.conditions;

import fe2.base.text.Entry;
import fe2.base.text.Grammar;
import fe2.base.text.Quantity;
import fe2.law.Field;
import fe2.model.values.Site;
import fe2.model.values.TimeFunction;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** What holds for one field on one boundary. */
public interface Condition {
    /**
     * How a kind of condition is written: a map with one of some keys is of that kind, and may have its other keys. A
     * kind without keys is written as a single word.
     */
    record Kind(List<String> marks, Grammar keys, BiFunction<Entry, Context, Condition> reader) {
        public boolean isWord() {
            return keys.names().isEmpty();
        }
    }

    /** What a reader of conditions may ask for. */
    interface Context {
        Field field();

        TimeFunction value(Entry entry, Quantity quantity);

        /** Reads a condition within this one, whose formulas know one more name. */
        Condition condition(Entry entry, String name, TimeFunction value);

        /** Returns the time of every pour, the start included. */
        double[] pours();

        /** Returns which way is up, and what the case says of gravity. */
        Vertical vertical();

        /** Returns whether some material has a free surface of water in it. */
        boolean hasFreeSurface();
    }

    /** Returns what the condition does at a place and a time, apart from its supply. */
    Effect at(double time, Site site);

    /** Returns all that varies in time, so that steps land on its changes. */
    List<TimeFunction> loads();

    /**
     * Returns the flux density into the body that does not depend on the field. Each step takes in its exact integral.
     */
    default Optional<TimeFunction> supply() {
        return Optional.empty();
    }

    /** Returns whether the field is held everywhere and at all times. */
    default boolean holds() {
        return false;
    }

    /** Returns whether the condition fixes the level of a steady field. */
    default boolean anchors() {
        return holds();
    }

    /** Returns this condition and those within it. */
    default Stream<Condition> parts() {
        return Stream.of(this);
    }
}
