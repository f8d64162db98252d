package fe2.solver.balance;

import fe2.base.state.Archive;
import fe2.base.state.Resumable;
import fe2.base.state.StepFailure;
import fe2.base.text.Durations;
import fe2.base.text.Findings;
import fe2.base.text.Names;
import fe2.model.Boundary;
import fe2.model.Case;
import fe2.model.Gravity;
import fe2.model.conditions.Effect;
import fe2.model.conditions.Inflow;
import fe2.model.values.Moment;
import fe2.solver.body.Grid;
import fe2.solver.loads.AppliedCondition;
import fe2.solver.stepping.TimeLevel;
import java.util.List;
import java.util.stream.IntStream;

/** Watches the plain inflows into pores. They pass at any pressure, where rain would run off and evaporation would stop. */
final class ForcedInflows implements Resumable {
    /** The suction of oven-dry soil, and one that is beyond any under the open sky, in Pa. */
    private static final double IMPOSSIBLE = 1e9;

    private static final double DOUBTFUL = 1e8;

    /** A smaller pressure is no ponding. */
    private static final double SLACK = 1;

    private static final String KEY = "forced-inflows";
    private static final String REMEDY = "; for the weather, use 'rain', which ";

    private final Case model;
    private final Grid grid;
    private final Pores pores;

    /** For each boundary, the highest pressure under its inflow and the highest suction under its outflow, each with its time and node. */
    private final double[] worst;

    private List<AppliedCondition> inflows = List.of();

    ForcedInflows(Case model, Grid grid, Pores pores) {
        this.model = model;
        this.grid = grid;
        this.pores = pores;
        worst = new double[6 * model.boundaries().size()];
    }

    /** Takes the conditions of the body as it stands now. */
    void follow(List<AppliedCondition> conditions) {
        inflows = conditions.stream()
                .filter(applied -> applied.field() == pores.field
                        && applied.condition().parts().anyMatch(Inflow.class::isInstance))
                .toList();
    }

    /** Throws a {@link StepFailure} if an iteration is drying a node out in vain. */
    void requireWater(double[] values, Moment moment) {
        for (AppliedCondition applied : inflows) {
            forced(applied, values, moment, -1, IMPOSSIBLE).findFirst().ifPresent(node -> {
                throw new StepFailure(overdrawn(applied.boundary(), node));
            });
        }
    }

    /** Takes an accepted step. */
    void update(TimeLevel level) {
        for (AppliedCondition applied : inflows) {
            for (int side = 0; side < 2; side++) {
                int at = 6 * applied.boundary() + 3 * side;
                int sign = 1 - 2 * side;
                forced(applied, level.unknowns(), Moment.before(level.time()), sign, sign > 0 ? SLACK : DOUBTFUL)
                        .forEach(node -> {
                            double size = sign * level.unknowns()[pores.numbering.of(node, pores.field)];
                            if (size > worst[at]) {
                                System.arraycopy(new double[] {size, level.time(), node}, 0, worst, at, 3);
                            }
                        });
            }
        }
    }

    void report(Findings findings) {
        for (int number = 0; number < model.boundaries().size(); number++) {
            Boundary boundary = model.boundaries().get(number);
            int at = 6 * number;
            if (worst[at] > 0) {
                findings.warn(
                        boundary.place(),
                        "the inflow of " + Names.quoted(boundary.name()) + " is forced in with a pressure of "
                                + Gravity.FIELD.differenceText(worst[at]) + " at " + grid.placeOf((int) worst[at + 2])
                                + " after " + Durations.text(worst[at + 1])
                                + REMEDY + "lets the rest run off");
            }
            if (worst[at + 3] > 0) {
                findings.warn(
                        boundary.place(),
                        "after " + Durations.text(worst[at + 4]) + ", " + overdrawn(number, (int) worst[at + 5]));
            }
        }
    }

    @Override
    public void save(Archive archive) {
        archive.put(KEY, worst);
    }

    @Override
    public void restore(Archive archive) {
        archive.fillIfSaved(KEY, worst);
    }

    /** Returns the nodes at which both the inflow and the pressure have some sign, and the pressure is beyond some size. */
    private IntStream forced(AppliedCondition applied, double[] values, Moment moment, int sign, double size) {
        return applied.surface().nodes().stream()
                .filter(spot -> {
                    int i = pores.numbering.of(spot.nodes()[0], pores.field);
                    return pores.has(i)
                            && sign * values[i] > size
                            && applied.condition().at(moment, spot.site()) instanceof Effect.Exchange
                            && sign * applied.condition().supply(0).at(moment, spot.site()) > 0;
                })
                .mapToInt(spot -> spot.nodes()[0]);
    }

    private String overdrawn(int boundary, int node) {
        return "the inflow of " + Names.quoted(model.boundaries().get(boundary).name())
                + " draws more water than the soil can bring up to " + grid.placeOf(node) + REMEDY
                + "stops evaporating at its 'suction-limit'";
    }
}
