package fe2.commands.study;

import fe2.base.state.RunFailure;
import fe2.lattice.Points;
import fe2.law.Field;
import fe2.model.Rve;
import fe2.output.Json;
import fe2.rve.Network;
import fe2.rve.PointFluxes;
import fe2.rve.RveSolver;
import fe2.sparse.Ordering;
import fe2.storage.Contents;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** One RVE at one state, as {@code fe2 rve} prints it. */
public final class RveAnswer {
    private RveAnswer() {}

    /** Takes the value of each of the law's fields, and the three components of each one's gradient. */
    public static Map<String, Object> of(Rve rve, double[] values, double[][] gradients) {
        List<Field> fields = rve.law().fields();
        Network network = new Network(rve.lattice(), Ordering.Effort.QUICK);
        int dimension = rve.lattice().dimension();
        Contents contents = rve.contents(values, 0);
        Map<String, Object> answers = new LinkedHashMap<>();
        for (int number = 0; number < fields.size(); number++) {
            Field field = fields.get(number);
            PointFluxes answer = RveSolver.solveOne(rve.problem(field, network), values, gradients[number]);
            if (!answer.isFinite(0) || !Double.isFinite(contents.capacity(number, number)[0])) {
                throw new RunFailure(
                        "the RVE " + answer.failure(0) + " for " + field.key() + " " + field.text(values[number])
                                + " and the gradient " + Points.text(gradients[number], dimension) + " per m");
            }
            Map<String, Object> own = describe(rve, answer, 0);
            own.put("capacity", contents.capacity(number, number)[0]);
            own.put("separable", rve.obstacleToPrecomputing(field).isEmpty());
            answers.put(field.key(), own);
        }
        return Json.object(
                "nodes", rve.lattice().nodes(), "conduits", rve.lattice().conduits(), "fields", answers);
    }

    /** Returns the flux, the conductivity and the sensitivities of one point. */
    static Map<String, Object> describe(Rve rve, PointFluxes answer, int point) {
        List<Field> fields = rve.law().fields();
        int dimension = rve.lattice().dimension();
        Map<String, Object> sensitivity = new LinkedHashMap<>();
        IntStream.range(0, fields.size())
                .forEach(other -> sensitivity.put(
                        fields.get(other).key(), vector(dimension, axis -> answer.sensitivity(point, other, axis))));
        return Json.object(
                "flux",
                vector(dimension, axis -> answer.flux(point, axis)),
                "conductivity",
                IntStream.range(0, dimension)
                        .mapToObj(i -> vector(dimension, j -> answer.conductivity(point, i, j)))
                        .toList(),
                "sensitivity",
                sensitivity);
    }

    /** Adding zero turns -0.0 into 0.0. */
    private static double[] vector(int dimension, IntToDoubleFunction component) {
        return IntStream.range(0, dimension)
                .mapToDouble(axis -> component.applyAsDouble(axis) + 0.0)
                .toArray();
    }
}
