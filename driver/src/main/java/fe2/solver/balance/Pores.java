package fe2.solver.balance;

import fe2.model.Case;
import fe2.model.Gravity;
import fe2.model.values.Moment;
import fe2.solver.algebra.Numbering;
import fe2.solver.body.Discretization;
import fe2.solver.stepping.TimeSample;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The unknowns whose pores fill and drain, and what they can hold. */
final class Pores {
    /** No pores hold water at this suction, in Pa. */
    static final double DRIEST = 1e12;

    /** The number of the pressure among the fields. */
    final int field;

    final Numbering numbering;
    private final StorageTerms storage;
    private final BitSet unknowns = new BitSet();

    /** What each unknown stores with empty pores and with full ones, as they were last measured. */
    double[] empty = {};

    double[] full = {};

    Pores(Case model, Discretization body, StorageTerms storage) {
        this.storage = storage;
        numbering = body.pattern().numbering();
        field = model.fields().indexOf(Gravity.FIELD);
        body.volumes().stream()
                .filter(group -> model.hasPores(model.materials().get(group.material())))
                .flatMapToInt(group -> Arrays.stream(group.nodes()))
                .forEach(node -> unknowns.set(numbering.of(node, field)));
    }

    /** Returns those that are poured. */
    IntStream existing() {
        return unknowns.stream().filter(numbering::exists);
    }

    boolean has(int unknown) {
        return unknowns.get(unknown);
    }

    boolean isUnderSuction(int unknown, double[] values) {
        return has(unknown) && values[unknown] < 0;
    }

    /** Takes the values of the other fields. */
    void measure(Moment moment, double[] values) {
        empty = storedAt(moment, values, i -> -DRIEST);
        full = storedAt(moment, values, i -> 0);
    }

    /** Returns what would be stored if the pores had other pressures. */
    double[] storedAt(Moment moment, double[] values, IntToDoubleFunction pressure) {
        double[] others = values.clone();
        existing().forEach(i -> others[i] = pressure.applyAsDouble(i));
        return storage.storedAfter(TimeSample.only(moment, others));
    }
}
