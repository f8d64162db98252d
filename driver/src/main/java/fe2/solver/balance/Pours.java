package fe2.solver.balance;

import fe2.lattice.Points;
import fe2.model.Case;
import fe2.model.values.Load;
import fe2.model.values.Moment;
import fe2.model.values.Site;
import fe2.solver.algebra.Numbering;
import fe2.solver.body.Discretization;
import fe2.solver.stepping.TimeLevel;
import fe2.solver.stepping.TimeSample;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.IntStream;

/**
 * Adds lifts to the body, beginning with all that is there from the start. Each brings its own heat and water. A node
 * that several lifts or materials share takes the value at which they together store what each has brought.
 */
final class Pours {

    private final Case model;
    private final Discretization body;
    private final Numbering numbering;
    private final StorageTerms storage;
    private int lifts;

    Pours(Case model, Discretization body, StorageTerms storage) {
        this.model = model;
        this.body = body;
        this.storage = storage;
        numbering = body.pattern().numbering();
    }

    /** Returns how many lifts are there. */
    int lifts() {
        return lifts;
    }

    /**
     * Returns the initial value of each field in the first material that has it, at every node. Unknowns that do not
     * exist keep it.
     */
    double[] typicalUnknowns() {
        double[] ofField = new double[numbering.fields()];
        for (int material = model.materials().size() - 1; material >= 0; material--) {
            int[] fields = model.fieldsOf(material);
            double[] values = model.typicalInitial(material);
            IntStream.range(0, fields.length)
                    .forEach(own -> ofField[fields[own]] =
                            model.fields().get(fields[own]).range().contains(values[own])
                                    ? values[own]
                                    : model.fields().get(fields[own]).reference());
        }
        return IntStream.range(0, numbering.size())
                .mapToDouble(i -> ofField[numbering.fieldOf(i)])
                .toArray();
    }

    /** Makes the first so many lifts present, and leaves all values as they are. */
    void build(int present) {
        lifts = present;
        body.build(present);
        storage.build(present);
        body.volumes().stream()
                .filter(group -> group.lift() < present)
                .forEach(group -> Arrays.stream(model.fieldsOf(group.material()))
                        .forEach(field -> Arrays.stream(group.nodes()).forEach(node -> numbering.create(node, field))));
    }

    /**
     * Pours what is due at a level's time, and returns the level after that, with its old rates.
     *
     * @param placed is given every value that is placed, with its unknown
     */
    TimeLevel pour(TimeLevel before, ObjDoubleConsumer<Integer> placed) {
        Moment moment = Moment.after(before.time());
        int due = model.construction().liftsAfter(before.time());
        double[] low = new double[numbering.size()];
        double[] high = new double[numbering.size()];
        Arrays.setAll(low, i -> numbering.exists(i) ? before.unknowns()[i] : Double.POSITIVE_INFINITY);
        Arrays.setAll(high, i -> numbering.exists(i) ? before.unknowns()[i] : Double.NEGATIVE_INFINITY);
        Map<Integer, double[][]> fresh = new TreeMap<>();
        for (int number = 0; number < body.volumes().size(); number++) {
            Discretization.Volumes group = body.volumes().get(number);
            if (group.lift() >= lifts && group.lift() < due) {
                double[][] values = valuesOf(group, moment);
                int[] fields = model.fieldsOf(group.material());
                for (int own = 0; own < fields.length; own++) {
                    for (int i = 0; i < group.nodes().length; i++) {
                        int unknown = numbering.of(group.nodes()[i], fields[own]);
                        low[unknown] = Math.min(low[unknown], values[own][i]);
                        high[unknown] = Math.max(high[unknown], values[own][i]);
                        placed.accept(unknown, values[own][i]);
                    }
                }
                fresh.put(number, values);
            }
        }
        build(due);
        double[] amounts = before.amounts().clone();
        double[] brought = storage.storedAt(moment, fresh);
        IntStream.range(0, brought.length).forEach(i -> amounts[i] += brought[i]);
        double[] values = before.unknowns().clone();
        IntStream.range(0, values.length)
                .filter(numbering::exists)
                .forEach(i -> values[i] = low[i] + (high[i] - low[i]) / 2);
        storage.solveFor(
                amounts,
                TimeSample.only(moment, values),
                IntStream.range(0, values.length).filter(i -> low[i] < high[i]).toArray(),
                (i, value) -> Math.max(low[i], Math.min(high[i], value)));
        return new TimeLevel(before.time(), values, amounts, before.rates());
    }

    private double[][] valuesOf(Discretization.Volumes group, Moment moment) {
        return model.materials().get(group.material()).law().fields().stream()
                .map(field -> {
                    Load value = model.placed(group.material(), group.lift(), field);
                    return Arrays.stream(group.nodes())
                            .mapToDouble(node -> value.at(
                                    moment, new Site(Points.at(body.grid().position(), node))))
                            .toArray();
                })
                .toArray(double[][]::new);
    }
}
