package fe2.solver.balance;

import fe2.base.state.Archive;
import fe2.base.state.Resumable;
import fe2.model.Case;
import fe2.solver.response.PointStorage;
import fe2.solver.stepping.TimeSample;
import fe2.storage.Contents;
import fe2.storage.Exposure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** What the nodes store and gain, lumped, and summed over the materials that meet at each. */
final class StorageTerms implements Resumable {
    final double[] stored;
    final double[] source;
    /** For each unknown, the slope against each field at its own node. */
    final double[] capacity;

    final double[] sourceSlope;

    private final List<Discretization.Volumes> groups;
    private final PointStorage storage;
    private final int fields;
    /** The committed degrees of each group, by reaction and then by its nodes. */
    private final double[][][] degrees;

    StorageTerms(Case model, Discretization body) {
        groups = body.volumes();
        storage = body.storage();
        fields = model.fields().size();
        stored = new double[body.grid().nodes() * fields];
        source = new double[stored.length];
        capacity = new double[stored.length * fields];
        sourceSlope = new double[capacity.length];
        degrees = groups.stream()
                .map(group -> new double
                        [model.materials().get(group.material()).reactions().size()][group.nodes().length])
                .toArray(double[][][]::new);
    }

    /**
     * Asks for the terms after some samples, and returns what takes them in. Other work for the executors may come
     * between.
     */
    Runnable request(List<TimeSample> samples) {
        Supplier<List<Contents>> answer = storage.request(group -> exposures(groups.get(group), samples));
        return () -> sum(answer.get());
    }

    private void sum(List<Contents> byGroup) {
        Stream.of(stored, source, capacity, sourceSlope).forEach(terms -> Arrays.fill(terms, 0));
        for (int number = 0; number < groups.size(); number++) {
            Discretization.Volumes group = groups.get(number);
            Contents contents = byGroup.get(number);
            for (int field = 0; field < fields; field++) {
                add(stored, field, fields, group, group.volumes(), contents.stored(field));
                add(source, field, fields, group, group.sourceVolumes(), contents.source(field));
                for (int other = 0; other < fields; other++) {
                    add(
                            capacity,
                            field * fields + other,
                            fields * fields,
                            group,
                            group.volumes(),
                            contents.capacity(field, other));
                    add(
                            sourceSlope,
                            field * fields + other,
                            fields * fields,
                            group,
                            group.sourceVolumes(),
                            contents.sourceSlope(field, other));
                }
            }
        }
    }

    /** Returns the stored amounts alone, and leaves the terms of the last evaluation as they are. */
    double[] storedAfter(List<TimeSample> samples) {
        return storedIn(
                storage.request(group -> exposures(groups.get(group), samples)).get());
    }

    /** Returns the stored amounts at the end of the step. */
    double[] commit(List<TimeSample> samples) {
        List<Contents> byGroup = storage.commit(group -> exposures(groups.get(group), samples));
        for (int group = 0; group < groups.size(); group++) {
            Contents contents = byGroup.get(group);
            Arrays.setAll(degrees[group], reaction -> contents.degree(reaction).clone());
        }
        return storedIn(byGroup);
    }

    double[][] degrees(int group) {
        return degrees[group];
    }

    /** Returns one row of a term's slopes times a change in the unknowns. */
    double times(double[] slopes, int unknown, double[] change) {
        double sum = 0;
        for (int other = 0; other < fields; other++) {
            sum += slopes[unknown * fields + other] * change[unknown - unknown % fields + other];
        }
        return sum;
    }

    @Override
    public void save(Archive archive) {
        storage.save(archive);
        forEachDegree(archive::put);
    }

    @Override
    public void restore(Archive archive) {
        storage.restore(archive);
        forEachDegree(archive::fill);
    }

    private void forEachDegree(BiConsumer<String, double[]> action) {
        for (int group = 0; group < degrees.length; group++) {
            for (int reaction = 0; reaction < degrees[group].length; reaction++) {
                action.accept("degree." + group + "." + reaction, degrees[group][reaction]);
            }
        }
    }

    private double[] storedIn(List<Contents> byGroup) {
        double[] amounts = new double[stored.length];
        for (int number = 0; number < groups.size(); number++) {
            for (int field = 0; field < fields; field++) {
                add(
                        amounts,
                        field,
                        fields,
                        groups.get(number),
                        groups.get(number).volumes(),
                        byGroup.get(number).stored(field));
            }
        }
        return amounts;
    }

    private static void add(
            double[] sums, int first, int stride, Discretization.Volumes group, double[] volumes, double[] densities) {
        for (int i = 0; i < volumes.length; i++) {
            sums[first + stride * group.nodes()[i]] += volumes[i] * densities[i];
        }
    }

    private List<Exposure> exposures(Discretization.Volumes group, List<TimeSample> samples) {
        List<Exposure> exposures = new ArrayList<>();
        for (TimeSample sample : samples) {
            double[][] values = new double[fields][group.nodes().length];
            for (int field = 0; field < fields; field++) {
                for (int i = 0; i < group.nodes().length; i++) {
                    values[field][i] = sample.unknowns()[group.nodes()[i] * fields + field];
                }
            }
            exposures.add(new Exposure(values, sample.duration()));
        }
        return exposures;
    }
}
