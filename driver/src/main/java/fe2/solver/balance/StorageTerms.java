package fe2.solver.balance;

import fe2.base.state.Archive;
import fe2.base.state.Resumable;
import fe2.model.Case;
import fe2.model.Material;
import fe2.model.values.Moment;
import fe2.solver.algebra.Numbering;
import fe2.solver.algebra.Parallel;
import fe2.solver.body.Discretization;
import fe2.solver.body.InputValues;
import fe2.solver.response.PointStorage;
import fe2.solver.stepping.TimeSample;
import fe2.storage.Contents;
import fe2.storage.Exposure;
import fe2.storage.StorageLaw;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;

/** What the nodes store and gain, lumped, and summed over the materials that meet at each. */
final class StorageTerms implements Resumable {

    private static final int MOST_ITERATIONS = 50;
    private static final double TOLERANCE = 1e-13;

    /** The nearest value that an unknown may have. */
    interface Limit {
        double of(int unknown, double value);
    }

    private final List<Discretization.Volumes> groups;
    private final PointStorage storage;
    private final Numbering numbering;

    /** For each group, the number in the case of each field of its law. */
    private final int[][] fieldsOf;

    /** The committed degrees of each group, by reaction and then by its nodes. */
    private final double[][][] degrees;

    /** The committed equivalent age at the nodes of each group. */
    private final double[][] ages;

    private final List<InputValues> inputs;

    /** The formulas of a steady analysis need not hold at time zero. */
    private final Moment earliest;

    private int lifts;

    StorageTerms(Case model, Discretization body) {
        groups = body.volumes();
        storage = body.storage();
        numbering = body.pattern().numbering();
        fieldsOf =
                groups.stream().map(group -> model.fieldsOf(group.material())).toArray(int[][]::new);
        inputs = groups.stream()
                .map(group -> {
                    Material material = model.materials().get(group.material());
                    return new InputValues(
                            material.valuesOf(StorageLaw.inputsOf(
                                    material.law(), material.rve().parameters())),
                            group.nodes().length,
                            i -> body.siteOf(group.nodes()[i]));
                })
                .toList();
        earliest = model.timing().firstMoment(0);
        degrees = groups.stream()
                .map(group -> new double
                        [model.materials().get(group.material()).reactions().size()][group.nodes().length])
                .toArray(double[][][]::new);
        ages = groups.stream().map(group -> new double[group.nodes().length]).toArray(double[][]::new);
    }

    /** Makes the first so many lifts present. */
    void build(int present) {
        lifts = present;
    }

    /**
     * Asks for the terms after some samples, and returns what waits for them. Other work for the executors may come
     * between.
     */
    Supplier<Stored> request(List<TimeSample> samples) {
        Supplier<List<Contents>> answer = storage.request(group -> exposures(group, samples));
        return () -> sum(answer.get());
    }

    /** Returns the stored amounts alone. */
    double[] storedAfter(List<TimeSample> samples) {
        return storedIn(storage.request(group -> exposures(group, samples)).get(), present());
    }

    /**
     * Returns what some groups store at values of their own, which are given by the fields of their laws and then by
     * their nodes.
     */
    double[] storedAt(Moment moment, Map<Integer, double[][]> values) {
        List<Contents> byGroup = storage.request(group -> List.of(
                        exposure(group, moment, values.getOrDefault(group, new double[fieldsOf[group].length][0]), 0)))
                .get();
        return storedIn(byGroup, values.keySet().stream().mapToInt(Integer::intValue));
    }

    /**
     * Changes some unknowns until they store given amounts, by Newton's method at each node. One that stores nothing
     * keeps its value.
     *
     * @param samples whose last one has the values to be changed
     * @param limit keeps the value of an unknown within its range
     */
    void solveFor(double[] amounts, List<TimeSample> samples, int[] unknowns, Limit limit) {
        double[] values = samples.get(samples.size() - 1).unknowns();

        boolean moving = unknowns.length > 0;
        for (int iteration = 0; iteration < MOST_ITERATIONS && moving; iteration++) {
            Stored stored = request(samples).get();
            moving = false;
            for (int i : unknowns) {
                double next = limit.of(
                        i,
                        stored.ownCapacity(i) > 0
                                ? values[i] + (amounts[i] - stored.amount()[i]) / stored.ownCapacity(i)
                                : values[i]);
                moving |= Math.abs(next - values[i]) > TOLERANCE * Math.abs(next);
                values[i] = next;
            }
        }
    }

    /** Returns the stored amounts at the end of the step. */
    double[] commit(List<TimeSample> samples) {
        List<Contents> byGroup = storage.commit(group -> exposures(group, samples));
        for (int group : present().toArray()) {
            Contents contents = byGroup.get(group);
            ages[group] = contents.equivalentAge().clone();
            Arrays.setAll(degrees[group], reaction -> contents.degree(reaction).clone());
        }
        return storedIn(byGroup, present());
    }

    /** Returns by how much the degree of any reaction at any node grows in some samples. */
    double progressIn(List<TimeSample> samples) {
        List<Contents> byGroup =
                storage.request(group -> exposures(group, samples)).get();
        return present()
                .boxed()
                .flatMapToDouble(group -> IntStream.range(0, degrees[group].length)
                        .boxed()
                        .flatMapToDouble(reaction -> IntStream.range(0, degrees[group][reaction].length)
                                .mapToDouble(
                                        i -> byGroup.get(group).degree(reaction)[i] - degrees[group][reaction][i])))
                .max()
                .orElse(0);
    }

    double[][] degrees(int group) {
        return degrees[group];
    }

    double[] equivalentAges(int group) {
        return ages[group];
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

    private Stored sum(List<Contents> byGroup) {
        Stored sum = new Stored(numbering);
        present()
                .forEach(number -> Parallel.ranges(
                        groups.get(number).nodes().length,
                        (first, end) -> add(sum, number, byGroup.get(number), first, end)));
        return sum;
    }

    private void add(Stored sum, int number, Contents contents, int first, int end) {
        Discretization.Volumes group = groups.get(number);
        int[] fields = fieldsOf[number];
        for (int own = 0; own < fields.length; own++) {
            for (int i = first; i < end; i++) {
                int unknown = numbering.of(group.nodes()[i], fields[own]);
                sum.amount()[unknown] += group.volumes()[i] * contents.stored(own)[i];
                sum.source()[unknown] += group.sourceVolumes()[i] * contents.source(own)[i];
            }
            for (int other = 0; other < fields.length; other++) {
                double[] capacities = contents.capacity(own, other);
                double[] sourceSlopes = contents.sourceSlope(own, other);
                for (int i = first; i < end; i++) {
                    int at = sum.slopeAt(numbering.of(group.nodes()[i], fields[own]), fields[other]);
                    sum.capacity()[at] += group.volumes()[i] * capacities[i];
                    sum.sourceSlope()[at] += group.sourceVolumes()[i] * sourceSlopes[i];
                }
            }
        }
    }

    private IntStream present() {
        return IntStream.range(0, groups.size())
                .filter(group -> groups.get(group).lift() < lifts);
    }

    private double[] storedIn(List<Contents> byGroup, IntStream counted) {
        double[] amounts = new double[numbering.size()];
        for (int number : counted.toArray()) {
            Discretization.Volumes group = groups.get(number);
            for (int own = 0; own < fieldsOf[number].length; own++) {
                double[] densities = byGroup.get(number).stored(own);
                int field = fieldsOf[number][own];
                Parallel.ranges(densities.length, (first, end) -> {
                    for (int i = first; i < end; i++) {
                        amounts[numbering.of(group.nodes()[i], field)] += group.volumes()[i] * densities[i];
                    }
                });
            }
        }
        return amounts;
    }

    private List<Exposure> exposures(int group, List<TimeSample> samples) {
        int[] nodes = groups.get(group).lift() < lifts ? groups.get(group).nodes() : new int[0];
        return samples.stream()
                .map(sample -> {
                    double[][] values = new double[fieldsOf[group].length][nodes.length];
                    Parallel.ranges(nodes.length, (first, end) -> {
                        for (int own = 0; own < values.length; own++) {
                            for (int i = first; i < end; i++) {
                                values[own][i] = sample.unknowns()[numbering.of(nodes[i], fieldsOf[group][own])];
                            }
                        }
                    });
                    return exposure(group, sample.moment(), values, sample.duration());
                })
                .toList();
    }

    private Exposure exposure(int group, Moment moment, double[][] values, double duration) {
        return new Exposure(
                ArrayUtils.addAll(
                        values, inputs.get(group).at(moment.time() == 0 ? earliest : moment, values[0].length)),
                duration);
    }
}
