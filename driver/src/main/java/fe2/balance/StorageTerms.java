package fe2.balance;

import fe2.model.Case;
import fe2.state.Archive;
import fe2.state.Resumable;
import fe2.stepping.Visit;
import fe2.storage.Contents;
import fe2.storage.Exposure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** What the nodes store and gain, lumped, and summed over the materials that meet at each. */
final class StorageTerms implements Resumable {
    final double[] stored;
    final double[] source;
    /** For each unknown, the slope against each field at its own node. */
    final double[] capacity;

    final double[] sourceSlope;

    private final List<Discretization.Volumes> groups;
    private final int fields;
    /** The committed degrees of each group, by reaction and then by its nodes. */
    private final double[][][] degrees;

    StorageTerms(Case model, Discretization body) {
        groups = body.volumes();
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

    void evaluate(List<Visit> visits) {
        Stream.of(stored, source, capacity, sourceSlope).forEach(terms -> Arrays.fill(terms, 0));
        for (Discretization.Volumes group : groups) {
            Contents contents = group.storage().evaluate(exposures(group, visits));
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
    double[] storedAfter(List<Visit> visits) {
        double[] amounts = new double[stored.length];
        for (Discretization.Volumes group : groups) {
            addStored(amounts, group, group.storage().evaluate(exposures(group, visits)));
        }
        return amounts;
    }

    /** Returns the stored amounts at the end of the step. */
    double[] commit(List<Visit> visits) {
        double[] amounts = new double[stored.length];
        for (int number = 0; number < groups.size(); number++) {
            Discretization.Volumes group = groups.get(number);
            Contents contents = group.storage().commit(exposures(group, visits));
            addStored(amounts, group, contents);
            Arrays.setAll(degrees[number], reaction -> contents.degree(reaction).clone());
        }
        return amounts;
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
        groups.forEach(group -> group.storage().save(archive));
        forEachDegree(archive::put);
    }

    @Override
    public void restore(Archive archive) {
        groups.forEach(group -> group.storage().restore(archive));
        forEachDegree(archive::fill);
    }

    private void forEachDegree(BiConsumer<String, double[]> action) {
        for (int group = 0; group < degrees.length; group++) {
            for (int reaction = 0; reaction < degrees[group].length; reaction++) {
                action.accept("degree." + group + "." + reaction, degrees[group][reaction]);
            }
        }
    }

    private void addStored(double[] amounts, Discretization.Volumes group, Contents contents) {
        for (int field = 0; field < fields; field++) {
            add(amounts, field, fields, group, group.volumes(), contents.stored(field));
        }
    }

    private static void add(
            double[] sums, int first, int stride, Discretization.Volumes group, double[] volumes, double[] densities) {
        for (int i = 0; i < volumes.length; i++) {
            sums[first + stride * group.nodes()[i]] += volumes[i] * densities[i];
        }
    }

    private List<Exposure> exposures(Discretization.Volumes group, List<Visit> visits) {
        List<Exposure> exposures = new ArrayList<>();
        for (Visit visit : visits) {
            double[][] values = new double[fields][group.nodes().length];
            for (int field = 0; field < fields; field++) {
                for (int i = 0; i < group.nodes().length; i++) {
                    values[field][i] = visit.unknowns()[group.nodes()[i] * fields + field];
                }
            }
            exposures.add(new Exposure(values, visit.duration()));
        }
        return exposures;
    }
}
