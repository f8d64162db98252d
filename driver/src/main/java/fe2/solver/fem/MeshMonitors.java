package fe2.solver.fem;

import fe2.law.Field;
import fe2.model.Case;
import fe2.model.Gravity;
import fe2.model.Pipe;
import fe2.model.mesh.Subdivision;
import fe2.solver.body.Monitor;
import fe2.solver.body.Potentials;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;

/** Sets up what judges the mesh of each field. Second-order elements are judged by their pieces, also in a steady state. */
final class MeshMonitors {
    private final Geometry geometry;
    private final Conduction conduction;
    private final Case model;
    private final Case pieces;
    private final int[] elementOf;
    private final GradientErrors errors;
    private final Potentials potentials;
    private final Map<String, Integer> probes = new LinkedHashMap<>();

    /** No mesh resolves the logarithm round a pipe, and {@link PipeResistances} makes up for that. */
    private final BitSet atPipes = new BitSet();

    MeshMonitors(Geometry geometry, Conduction conduction, List<PipeCooling> pipes) {
        this.geometry = geometry;
        this.conduction = conduction;
        model = geometry.model;
        Subdivision further =
                geometry.subdivision.splitsAny() ? Subdivision.none(geometry.mesh) : Subdivision.of(geometry.mesh);
        pieces = model.on(further);
        elementOf = further.inherited(
                IntStream.range(0, geometry.mesh.elements().size()).toArray());
        errors = new GradientErrors(
                pieces,
                further.splitsAny() ? new ElementBatches(pieces, geometry.pattern) : geometry.batches,
                geometry.pattern.numbering());
        potentials = new Potentials(model, geometry.mesh.position(), geometry.pattern.numbering());
        model.output()
                .probes()
                .forEach((name, point) -> probes.put(
                        name,
                        further.locate(geometry.locate(point).orElseThrow(), point)
                                .element()));
        pipes.stream()
                .flatMapToInt(PipeCooling::nodes)
                .flatMap(pieces.mesh().neighbours()::at)
                .forEach(atPipes::set);
    }

    List<Monitor> all() {
        return model.fields().stream()
                .filter(model::isDriven)
                .<Monitor>map(field -> new MeshMonitor(
                        pieces,
                        field,
                        geometry.pattern.numbering(),
                        probes,
                        geometry::lifts,
                        unknowns -> estimate(field, unknowns)))
                .toList();
    }

    private GradientErrors.Estimates estimate(Field field, double[] unknowns) {
        int number = model.fields().indexOf(field);
        double[] weights = new double[geometry.mesh.elements().size()];
        double[] steepness = new double[weights.length];
        // Above a free surface, steep gradients carry no water.
        boolean byConductivity = model.hasFreeSurface() && field == Gravity.FIELD;
        conduction.forEachBatch(points -> weigh(points, number, byConductivity, weights, steepness));
        IntPredicate hasField = model.having(field);
        return errors.of(
                potentials.of(unknowns),
                number,
                piece -> geometry.isPoured(elementOf[piece]) && hasField.test(elementOf[piece]),
                piece -> field == Pipe.FIELD && atPipes.get(piece) ? 0 : weights[elementOf[piece]],
                piece -> steepness[elementOf[piece]]);
    }

    /**
     * Notes how much the gradient of a field counts in each element of a batch, and how steeply its conductivity
     * changes.
     */
    private static void weigh(
            BatchPoints points, int field, boolean byConductivity, double[] weights, double[] steepness) {
        int own = ArrayUtils.indexOf(points.numberOf, field);
        for (int m = 0; own >= 0 && m < points.batch().count(); m++) {
            int element = points.batch().elements()[m];
            weights[element] = byConductivity
                    ? points.mean(
                            m,
                            slot -> points.conductivity(own, slot, 0, 0)
                                    + points.conductivity(own, slot, 1, 1)
                                    + points.conductivity(own, slot, 2, 2))
                    : 1;
            steepness[element] = points.mean(m, slot -> points.steepness(own, own, slot));
        }
    }
}
