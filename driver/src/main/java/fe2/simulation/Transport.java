package fe2.simulation;

import fe2.base.files.Folder;
import fe2.base.state.Archive;
import fe2.base.state.PhaseClock;
import fe2.base.state.Resumable;
import fe2.base.text.Findings;
import fe2.cluster.Cluster;
import fe2.model.Case;
import fe2.output.Gauge;
import fe2.output.Json;
import fe2.output.Results;
import fe2.solver.balance.BalanceSystem;
import fe2.solver.body.Discretization;
import fe2.solver.discrete.FullModel;
import fe2.solver.fem.HomogenizedModel;
import fe2.solver.response.RveCounts;
import fe2.solver.stepping.Breakpoints;
import fe2.solver.stepping.Stepper;
import fe2.solver.stepping.TimeLevel;
import java.util.List;
import java.util.Map;

/** The transport of heat and water, which is the first problem of every run. */
final class Transport implements Problem {
    private final PreparedRun prepared;
    private final PhaseClock clock;
    private final RveCounts counts = new RveCounts();
    private final Paths paths;
    private final Discretization body;
    private final BalanceSystem system;
    private final Stepper stepper;
    private final Results results;
    private final long unknowns;

    /** Takes something to run before each evaluation, which may throw to stop the run. */
    Transport(PreparedRun prepared, Folder folder, Cluster cluster, Runnable beforeEvaluation) {
        this.prepared = prepared;
        clock = prepared.clock();
        Case model = prepared.model();
        paths = new Paths(prepared.options(), cluster, counts);
        boolean full = prepared.options().model() == RunOptions.Model.FULL;
        body = full ? new FullModel(model) : new HomogenizedModel(model, paths, clock);
        unknowns = full ? body.pattern().numbering().size() : model.unknowns();
        system = new BalanceSystem(model, body, clock, beforeEvaluation);
        Breakpoints breakpoints = new Breakpoints(model.timing(), model.output(), model.events());
        stepper = new Stepper(system, breakpoints);
        results = new Results(model, body, system, breakpoints, folder);
    }

    /** Its keys are older than any other problem. */
    @Override
    public String prefix() {
        return "";
    }

    @Override
    public void start() {
        clock.run(PhaseClock.Phase.STEPPING, stepper::start);
        clock.run(PhaseClock.Phase.OUTPUT, () -> results.start(stepper.now()));
    }

    @Override
    public double advance(double until) {
        double from = time();
        Stepper.Counts before = stepper.counts();
        clock.run(PhaseClock.Phase.STEPPING, stepper::advance);
        clock.run(PhaseClock.Phase.OUTPUT, () -> results.add(stepper, from, before));
        return time();
    }

    double time() {
        return stepper.now().time();
    }

    long steps() {
        return stepper.counts().steps();
    }

    /** Drops a step that was stopped. */
    void rollBack() {
        system.rollBack();
    }

    @Override
    public List<Gauge> gauges() {
        return results.gauges(stepper::now);
    }

    @Override
    public Map<String, Object> summary() {
        Map<String, Object> all = Json.object(
                "time",
                time(),
                "end",
                prepared.model().timing().end(),
                "unknowns",
                unknowns,
                "steps",
                steps(),
                "rejected-steps",
                stepper.counts().rejected(),
                "newton-iterations",
                stepper.counts().newtonIterations(),
                "linear-iterations",
                system.solver().iterations(),
                "linear-solver",
                system.solver().description(),
                "rve-solves",
                counts.solves(),
                "rve-factorizations",
                counts.factorizations());
        all.putAll(results.summary());
        paths.tables()
                .ifPresent(tables -> all.put(
                        "table",
                        Json.object(
                                "tolerance",
                                prepared.options().tableTolerance(),
                                "knots",
                                tables.knots(),
                                "audited-points",
                                tables.auditedPoints(),
                                "largest-error",
                                tables.largestError())));
        return all;
    }

    @Override
    public void report(Findings findings) {
        results.report(findings);
        paths.tables()
                .ifPresent(tables -> tables.warnings()
                        .forEach(warning -> findings.warn(prepared.model().place(), warning)));
    }

    @Override
    public void save(Archive archive) {
        parts().forEach(part -> part.save(archive));
    }

    @Override
    public void restore(Archive archive) {
        parts().forEach(part -> part.restore(archive));
        if (body.differsFrom(archive)) {
            TimeLevel before = stepper.now();
            stepper.reevaluate();
            results.rebase(before, stepper.now());
        }
    }

    @Override
    public void close() {
        results.close();
    }

    private List<Resumable> parts() {
        return List.of(stepper, system, counts, results);
    }
}
