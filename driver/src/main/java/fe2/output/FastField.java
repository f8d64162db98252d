package fe2.output;

import fe2.lattice.Lattice;
import fe2.lattice.Points;
import fe2.model.Case;
import fe2.model.Material;
import fe2.model.Rve;
import fe2.model.mesh.Element;
import fe2.model.mesh.LocalFit;
import fe2.model.mesh.Locator;
import fe2.model.values.Moment;
import fe2.model.values.Site;
import fe2.rve.Fluctuation;
import fe2.rve.Network;
import fe2.solver.algebra.Numbering;
import fe2.solver.stepping.TimeLevel;
import fe2.sparse.Ordering;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The fluctuation that the homogenized model leaves out, found by solving the RVE again for the slow field at a
 * point. The RVE's cell repeats from the origin, as the full model's does when it is tiled.
 */
final class FastField {
    /** The RVE of a material, with its nodes repeated in the cells around it for interpolation. */
    private record Solvers(Rve rve, Network network, List<Fluctuation> byField, LocalFit fit) {
        /** Returns the solvers for the same lattice with some parameters. */
        Solvers of(Rve other) {
            return new Solvers(
                    other,
                    network,
                    other.isContinuum()
                            ? List.of()
                            : other.law().fields().stream()
                                    .map(field -> new Fluctuation(other.lattice(), other.problem(field, network)))
                                    .toList(),
                    fit);
        }
    }

    /** The slow fields at a point. */
    private record Slow(Solvers solvers, double[] values, double[][] gradients) {
        double[] fluctuation(int field) {
            return solvers.rve.isContinuum()
                    ? new double[1]
                    : solvers.byField.get(field).at(values, gradients[field]);
        }
    }

    private final Case model;
    private final Numbering numbering;

    private final Map<Integer, Solvers> byMaterial = new HashMap<>();

    FastField(Case model, Numbering numbering) {
        this.numbering = numbering;
        this.model = model;
    }

    /** Returns the RVE at a point with each field's fluctuation and the conduits' flux densities. */
    Vtu picture(double[] point, TimeLevel now) {
        Slow slow = slow(point, now);
        Rve rve = slow.solvers.rve;
        LatticeFiles files = new LatticeFiles(rve);
        for (int field = 0; field < slow.values.length; field++) {
            String name = rve.law().fields().get(field).key();
            double[] fluctuation = slow.fluctuation(field);
            double[] gradients = slow.solvers.byField.get(field).conduitGradients(fluctuation, slow.gradients[field]);
            double[] conductivities = rve.conductivities(rve.law().fields().get(field), slow.values, gradients);
            files.addNodes(name + "-fluctuation", fluctuation);
            files.addConduits(
                    name + "-flux",
                    IntStream.range(0, 3 * gradients.length)
                            .mapToDouble(i -> -conductivities[i / 3]
                                    * gradients[i / 3]
                                    * rve.lattice().span(i / 3, i % 3)
                                    / rve.lattice().length(i / 3))
                            .toArray());
        }
        files.addNodes("volume", rve.lattice().volume());
        files.addConduits("area", rve.lattice().area());
        return files.picture();
    }

    /**
     * Returns the sum of the slow and the fast field at a point, for each field, as it is shown. A field that the
     * material lacks is NaN.
     */
    double[] sums(double[] point, TimeLevel now) {
        Slow slow = slow(point, now);
        Lattice lattice = slow.solvers.rve.lattice();
        double[] inCell = new double[3];
        IntStream.range(0, lattice.dimension())
                .forEach(axis -> inCell[axis] =
                        point[axis] - lattice.cell()[axis] * Math.floor(point[axis] / lattice.cell()[axis]));
        LocalFit.Weights near = slow.solvers.fit.at(inCell, node -> true);
        return model.fields().stream()
                .mapToDouble(shown -> {
                    int field = slow.solvers.rve.law().fields().indexOf(shown);
                    if (field < 0) {
                        return Double.NaN;
                    }
                    double[] fluctuation = slow.fluctuation(field);
                    return shown.shown(slow.values[field])
                            + IntStream.range(0, near.nodes().length)
                                    .mapToDouble(
                                            i -> near.weights()[i] * fluctuation[near.nodes()[i] % fluctuation.length])
                                    .sum();
                })
                .toArray();
    }

    private Slow slow(double[] point, TimeLevel now) {
        Locator.Hit hit = model.locate(point).orElseThrow();
        Element element = model.mesh().elements().get(hit.element());
        double[] slopes = new double[3 * element.nodes().length];
        model.mesh().map(element).gradients(hit.basis(), slopes, 0);
        int[] fields = model.fieldsOf(model.materialOf()[hit.element()]);
        double[] values = new double[fields.length];
        double[][] gradients = new double[fields.length][3];
        for (int a = 0; a < element.nodes().length; a++) {
            for (int field = 0; field < fields.length; field++) {
                double value = now.unknowns()[numbering.of(element.nodes()[a], fields[field])];
                values[field] += hit.basis().values()[a] * value;
                gradients[field] = Points.plus(gradients[field], value, Points.at(slopes, a));
            }
        }
        int number = model.materialOf()[hit.element()];
        Material material = model.materials().get(number);
        Arrays.setAll(
                gradients,
                field -> Points.minus(
                        gradients[field],
                        model.gravity()
                                .gradientAtRest(
                                        material, material.law().fields().get(field))));
        Solvers solvers = byMaterial.computeIfAbsent(number, this::solvers);
        return new Slow(
                material.inputs().isEmpty()
                        ? solvers
                        : solvers.of(material.rveAt(Moment.before(now.time()), new Site(point))),
                values,
                gradients);
    }

    private Solvers solvers(int material) {
        Rve rve = model.materials().get(material).rve();
        Lattice lattice = rve.lattice();
        int size = lattice.position().length;
        double[] repeated = new double[(lattice.dimension() == 3 ? 27 : 9) * size];
        Arrays.setAll(
                repeated,
                i -> lattice.position()[i % size]
                        + (i / size / (int) Math.pow(3, i % 3) % 3 - 1) * lattice.cell()[i % 3]);
        return new Solvers(
                        rve,
                        new Network(lattice, Ordering.Effort.QUICK),
                        List.of(),
                        new LocalFit(repeated, lattice.dimension(), lattice.spacing()))
                .of(rve);
    }
}
