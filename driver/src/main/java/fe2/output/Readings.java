package fe2.output;

import fe2.model.Case;
import fe2.solver.algebra.Numbering;
import fe2.solver.balance.BalanceSystem;
import fe2.solver.balance.Discretization;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads fields and degrees of reaction off a solution: at a point, or at every node. */
final class Readings {
    private final Case model;
    private final Discretization body;
    private final BalanceSystem system;
    private final Numbering numbering;

    Readings(Case model, Discretization body, BalanceSystem system) {
        this.model = model;
        this.body = body;
        this.system = system;
        numbering = body.pattern().numbering();
    }

    /** Returns the headings of what {@link #at} gives: the fields, then the reactions. */
    List<String> headings() {
        return Stream.concat(
                        model.fields().stream().map(field -> field.key() + " [" + field.unit() + "]"),
                        model.reactions().stream().map(name -> name + " [1]"))
                .toList();
    }

    List<String> at(Discretization.Sample sample, double[] unknowns) {
        int fields = model.fields().size();
        List<String> cells = new ArrayList<>();
        for (int field = 0; field < fields; field++) {
            int offset = field;
            cells.add(Csv.number(model.fields()
                    .get(field)
                    .shown(interpolate(sample, node -> unknowns[numbering.of(node, offset)]))));
        }
        for (String reaction : model.reactions()) {
            cells.add(Csv.number(interpolate(sample, node -> degree(sample.material(), reaction, node))));
        }
        return cells;
    }

    double[] field(int field, double[] unknowns) {
        return IntStream.range(0, numbering.nodes())
                .mapToDouble(node -> model.fields().get(field).shown(unknowns[numbering.of(node, field)]))
                .toArray();
    }

    /** Returns a reaction's degree at every node; where materials meet, the mean by volume. */
    double[] degrees(String reaction) {
        double[] sums = new double[body.grid().nodes()];
        double[] volumes = new double[sums.length];
        for (int number = 0; number < body.volumes().size(); number++) {
            Discretization.Volumes group = body.volumes().get(number);
            int index = model.materials().get(group.material()).reactions().indexOf(reaction);
            for (int i = 0; i < group.nodes().length; i++) {
                double volume = group.volumes()[i] + Double.MIN_NORMAL;
                sums[group.nodes()[i]] += index < 0 ? 0 : volume * system.degrees(number)[index][i];
                volumes[group.nodes()[i]] += volume;
            }
        }
        Arrays.setAll(sums, node -> volumes[node] > 0 ? sums[node] / volumes[node] : 0);
        return sums;
    }

    private double degree(int material, String reaction, int node) {
        int index = model.materials().get(material).reactions().indexOf(reaction);
        for (int number = 0; number < body.volumes().size() && index >= 0; number++) {
            Discretization.Volumes group = body.volumes().get(number);
            int found = group.material() == material ? Arrays.binarySearch(group.nodes(), node) : -1;
            if (found >= 0) {
                return system.degrees(number)[index][found];
            }
        }
        return 0;
    }

    private static double interpolate(Discretization.Sample sample, IntToDoubleFunction value) {
        double base = value.applyAsDouble(sample.nodes()[0]);
        return base
                + IntStream.range(1, sample.nodes().length)
                        .mapToDouble(i -> sample.weights()[i] * (value.applyAsDouble(sample.nodes()[i]) - base))
                        .sum();
    }
}
