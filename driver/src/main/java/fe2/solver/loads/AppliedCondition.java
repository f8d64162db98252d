package fe2.solver.loads;

import fe2.model.Case;
import fe2.model.conditions.Condition;
import fe2.model.values.Load;
import fe2.solver.algebra.Numbering;
import fe2.solver.algebra.Parallel;
import fe2.solver.body.Discretization;
import fe2.solver.body.Term;
import fe2.solver.body.Totals;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One condition on its surface.
 *
 * @param boundary its number in the case
 * @param total where its flow stands among the running totals
 */
public record AppliedCondition(
        Condition condition, int boundary, Discretization.Surface surface, int field, int total) {
    /** Returns all conditions of a case, on the faces that are open now. */
    public static List<AppliedCondition> all(Case model, Discretization body, Totals totals) {
        List<AppliedCondition> all = new ArrayList<>();
        IntStream.range(0, model.boundaries().size())
                .forEach(boundary -> model.boundaries()
                        .get(boundary)
                        .conditions()
                        .forEach((field, condition) -> {
                            int number = model.fields().indexOf(field);
                            all.add(new AppliedCondition(
                                    condition,
                                    boundary,
                                    body.surface(boundary, number),
                                    number,
                                    totals.flow(boundary, number)));
                        }));
        return all;
    }

    /** Returns what passes its surface where it holds no value. */
    public Stream<Term> terms(Numbering numbering) {
        Stream<Term> supplies = surface.extents().entrySet().stream()
                .filter(poured -> !condition.supply(poured.getKey()).equals(Load.Constant.ZERO))
                .map(poured -> new Supply(
                        condition.supply(poured.getKey()),
                        poured.getValue(),
                        Parallel.setAll(new double[poured.getValue().nodes().length], node -> 1),
                        new Supply.Account(numbering, field, total, -1)));
        return condition.holds()
                ? Stream.empty()
                : Stream.concat(Stream.of(new SurfaceExchange(this, numbering)), supplies);
    }
}
