package fe2.campaign.converge;

import fe2.base.files.Folder;
import fe2.base.files.Location;
import fe2.base.state.RunFailure;
import fe2.base.text.Place;
import fe2.base.text.Quantity;
import fe2.campaign.OwnFiles;
import fe2.campaign.Setup;
import fe2.campaign.Trial;
import fe2.campaign.TrialResult;
import fe2.cluster.Cluster;
import fe2.lattice.Points;
import fe2.model.Timing;
import fe2.model.mesh.Facets;
import fe2.model.mesh.Mesh;
import fe2.simulation.PreparedRun;
import fe2.simulation.RunOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Runs a case, and again with one thing changed at a time. All later runs take the steps of the first, or exactly half of each, so that no
 * change is mixed with another choice of steps. They run one after the other like any run, since a refined dam is too large for one task.
 */
public final class Convergence {
    public static final Folder.Names FILES = new OwnFiles("converge\\.json", false);

    private static final int OTHER_SEEDS = 3;

    private final Setup setup;
    private final PreparedRun prepared;

    /** Reads the case and keeps its files, so that all runs have the same ones even if those are edited meanwhile. */
    public Convergence(Setup setup) {
        if (setup.model() == RunOptions.Model.FULL) {
            throw new Place("--model full")
                    .error("converge refines finite elements, which the full model does not have");
        }
        this.setup = setup.packed(List.of(List.of()));
        prepared = this.setup.prepare(List.of());
    }

    public ErrorEstimates run(Cluster cluster, Location shared, Consumer<String> notes) {
        Function<Trial, TrialResult> runner = trial -> {
            notes.accept(
                    !trial.assignments().isEmpty()
                            ? "running with " + String.join(", ", trial.assignments())
                            : trial.steps().length == 0
                                    ? "running the case as it is"
                                    : "running with every step halved");
            return trial.run(List.of(setup), cluster.forOneRun(), Optional.of(shared), line -> {});
        };
        TrialResult base = runner.apply(new Trial(0, List.of(), new double[0]));
        if (base.hasFailed()) {
            throw new RunFailure(base.failure());
        }
        double[] steps = base.history().times();
        Timing timing = prepared.model().timing();
        int refinements = prepared.file().tree().get("mesh").whole("refine", 0, Integer.MAX_VALUE, 0);
        List<Change> changes = new ArrayList<>();
        changes.add(new Change(
                "mesh",
                "every element halved in each direction",
                timing.isSteady()
                        ? prepared.model().mesh().elements().get(0).type().order() + 1
                        : 2,
                List.of(runner.apply(new Trial(0, List.of("mesh.refine=" + (refinements + 1)), steps)))));
        if (!timing.isSteady()) {
            // The first run has no row as early as this one's first, so that row must not count as an extreme.
            Trial halved = new Trial(0, List.of(), halved(steps), 0.75 * steps[0], Integer.MAX_VALUE);
            changes.add(new Change("steps", "every step halved", timing.order(), List.of(runner.apply(halved))));
        }
        if (!otherSeeds(1).isEmpty()) {
            changes.add(new Change(
                    "rve",
                    OTHER_SEEDS + " other seeds",
                    0,
                    IntStream.rangeClosed(1, OTHER_SEEDS)
                            .mapToObj(turn -> runner.apply(new Trial(0, otherSeeds(turn), steps)))
                            .toList()));
        }
        Mesh mesh = refinements == 0 ? prepared.model().mesh() : prepared.file().meshAsGiven();
        return new ErrorEstimates(
                setup.source().name(),
                base,
                changes,
                Facets.find(mesh).stream()
                        .map(place -> "warning: the mesh has flat facets on a curved boundary, as near "
                                + Points.text(place, mesh.dimension())
                                + " m. Refinement keeps the facets, so their error is not in the estimate;"
                                + " mesh the curve more finely, or with second-order elements")
                        .toList());
    }

    private static double[] halved(double[] steps) {
        return IntStream.range(0, 2 * steps.length)
                .mapToDouble(i -> i % 2 == 1 ? steps[i / 2] : ((i == 0 ? 0 : steps[i / 2 - 1]) + steps[i / 2]) / 2)
                .toArray();
    }

    /** The realizations of a material take the seeds that follow its own, so the next seed is the one after those. */
    private List<String> otherSeeds(int turn) {
        return prepared.file().tree().get("materials").entries().stream()
                .filter(material -> material.has("rve"))
                .map(material -> "materials." + material.name() + ".rve.seed="
                        + ((long) material.get("rve").number("seed", Quantity.NUMBER, 1)
                                + (long) turn * material.get("rve").whole("realizations", 1, Integer.MAX_VALUE, 1)))
                .toList();
    }
}
