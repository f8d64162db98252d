package fe2.model.conditions;

import fe2.base.text.Entry;
import fe2.base.text.Grammar;
import fe2.base.text.Quantity;
import fe2.law.Field;
import fe2.model.values.Load;
import fe2.model.values.Moment;
import fe2.model.values.Site;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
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

        Load value(Entry entry, Quantity quantity);

        /** Reads a condition within this one, whose formulas know one more name. */
        Condition condition(Entry entry, String name, Load value);

        /** Returns which way is up, and what the case says of gravity. */
        Vertical vertical();

        /** Returns whether some material has a free surface of water in it. */
        boolean hasFreeSurface();
    }

    /** Returns what the condition does at a place and a time, apart from its supply. */
    Effect at(Moment moment, Site site);

    /** Returns all that varies in time, so that steps land on its changes. */
    List<Load> loads();

    /** Returns those of them that a step only sees at its stages, unlike a supply. */
    default List<Load> sampledLoads() {
        return loads();
    }

    /** Returns the flux density into the body that does not depend on the field, on faces that were poured at a time. */
    default Load supply(double pouredAt) {
        return Load.Constant.ZERO;
    }

    /** Returns when it changes at once on such faces, apart from its loads. */
    default DoubleStream jumps(double pouredAt) {
        return DoubleStream.empty();
    }

    /** Returns whether it stands for the air or the water outside, and so ends where a pour covers its face. */
    default boolean needsOpenFace(Field field) {
        return false;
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
