package fe2.output;

import fe2.base.files.Folder;
import fe2.base.files.GrowingFile;
import fe2.base.state.Archive;
import fe2.base.state.Resumable;
import fe2.base.text.Findings;
import fe2.law.Field;
import fe2.model.Boundary;
import fe2.model.Case;
import fe2.model.Column;
import fe2.model.OutputPlan;
import fe2.model.Pipe;
import fe2.model.Rve;
import fe2.model.values.Moment;
import fe2.solver.balance.BalanceSystem;
import fe2.solver.balance.Ledger;
import fe2.solver.body.Discretization;
import fe2.solver.body.Monitor;
import fe2.solver.body.Totals;
import fe2.solver.stepping.Breakpoints;
import fe2.solver.stepping.Stepper;
import fe2.solver.stepping.TimeLevel;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the transport shows of each accepted step: its gauges, its extremes, its steps and its snapshots. */
public final class Results implements Resumable, AutoCloseable {
    /** Opens a file that is then saved, restored and closed with the results. */
    interface Opener {
        GrowingFile open(String name, String header, String footer);
    }

    private final Case model;
    private final Folder folder;
    private final BalanceSystem system;
    private final Breakpoints breakpoints;
    private final Readings readings;
    private final Ledger ledger;
    private final List<Monitor> monitors;
    private final Extremes extremes;
    private final Snapshots snapshots;
    private final Map<String, List<Discretization.Sample>> probes = new LinkedHashMap<>();
    private final Map<String, Forces> forces = new LinkedHashMap<>();
    private final List<GrowingFile> files = new ArrayList<>();

    private final GrowingFile steps;

    public Results(Case model, Discretization body, BalanceSystem system, Breakpoints breakpoints, Folder folder) {
        this.model = model;
        this.folder = folder;
        this.system = system;
        this.breakpoints = breakpoints;
        readings = new Readings(model, body, system);
        ledger = system.ledger();
        monitors = body.monitors();
        extremes = new Extremes(model, body);
        model.output().probes().forEach((name, point) -> probes.put(name, body.samples(point)));
        Opener opener = (name, header, footer) -> {
            files.add(new GrowingFile(folder, name, header, footer));
            return files.get(files.size() - 1);
        };

        steps = opener.open(ResultNames.STEPS, Csv.row(stepHeadings(model)), "");
        snapshots = new Snapshots(model, body, system, readings, folder, opener);
        model.output().forces().forEach(group -> forces.put(group, new Forces(model, body, group)));
        forces.forEach((group, force) -> snapshots.addProfile("along " + group, force.line()));
    }

    /** Notes the state at time zero, which a steady analysis does not have. */
    public void start(TimeLevel now) {

        if (model.output().snapshots() != OutputPlan.Snapshots.NONE) {
            Marks.write(model, folder);
        }
        for (int material = 0; material < model.materials().size(); material++) {
            Rve rve = model.typicalRve(material);
            if (!rve.isContinuum()) {
                folder.write(
                        ResultNames.rve(material),
                        new LatticeFiles(rve).described(model.typicalInitial(material))::writeTo);
            }
        }
        if (!model.timing().isSteady()) {
            extremes.update(now, system.lifts());
            double[] loaded = system.prescribed(now.unknowns(), Moment.after(0));
            snapshots.see(new TimeLevel(0, loaded, now.amounts(), now.rates()), true);
        }
    }

    /** Adds the step that a stepper has just taken from a time, with the work that it took. */
    public void add(Stepper stepper, double from, Stepper.Counts before) {
        TimeLevel now = stepper.now();

        boolean asked = stepper.isFinished() || breakpoints.isScheduled(now.time());
        monitors.forEach(monitor -> monitor.update(now, stepper.counts().steps(), asked));
        extremes.update(now, system.lifts());
        int fields = model.fields().size();

        List<String> work = new ArrayList<>(List.of(
                Csv.exact(now.time()),
                Csv.number(now.time() - from),
                "" + (stepper.counts().newtonIterations() - before.newtonIterations()),
                "" + (stepper.counts().rejected() - before.rejected())));
        IntStream.range(0, fields).forEach(field -> work.add(Csv.number(ledger.error(field))));
        steps.append(Csv.row(work));

        snapshots.see(now, asked || model.output().snapshots() == OutputPlan.Snapshots.EVERY_STEP);
    }

    /** Returns the columns of the history, which read the time level that they are given. */
    public List<Gauge> gauges(Supplier<TimeLevel> now) {
        List<Gauge> gauges = new ArrayList<>();
        Totals totals = system.totals();
        probes.forEach((name, samples) ->
                readings.at(samples, () -> now.get().unknowns()).forEach(gauge -> gauges.add(gauge.at(name))));
        for (Boundary boundary : model.boundaries()) {
            for (Field field : model.fields()) {
                int flow = totals.flow(
                        model.boundaries().indexOf(boundary), model.fields().indexOf(field));
                gauges.add(
                        new Gauge(Column.flow(boundary, field), () -> now.get().rates()[flow]));
            }
        }
        for (Pipe pipe : model.pipes()) {
            int heat = totals.pipe(model.pipes().indexOf(pipe));
            gauges.add(new Gauge(
                    Column.OUTLET.at(pipe.name()),
                    () -> Pipe.FIELD.shown(pipe.outlet(
                            Moment.before(now.get().time()), now.get().rates()[heat]))));
            gauges.add(new Gauge(Column.HEAT.at(pipe.name()), () -> now.get().rates()[heat]));
        }
        forces.forEach((group, force) -> gauges.add(
                new Gauge(Column.FORCE.at(group), () -> force.sum(now.get().unknowns(), system.lifts()))));
        probes.forEach((name, samples) -> readings.ageAt(samples).forEach(gauge -> gauges.add(gauge.at(name))));
        model.output()
                .probes()
                .forEach((name, point) -> readings.headAt(
                                Objects.requireNonNull(probes.get(name)),
                                point,
                                () -> now.get().unknowns())
                        .forEach(gauge -> gauges.add(gauge.at(name))));
        return gauges;
    }

    /** Lets the balances go on from amounts that were taken anew. */
    public void rebase(TimeLevel before, TimeLevel after) {
        ledger.rebase(before, after);
    }

    /** Warns of whatever in the solution so far is not to be trusted. */
    public void report(Findings findings) {
        system.report(findings);
        monitors.forEach(monitor -> monitor.report(findings));
        ledger.report(findings);
    }

    /** Returns the balance errors, the repairs and the extremes, for the summary. */
    public Map<String, Object> summary() {
        Map<String, Object> errors = new LinkedHashMap<>();
        IntStream.range(0, model.fields().size())
                .forEach(field -> errors.put(model.fields().get(field).key(), ledger.error(field)));
        Map<String, Object> summary = Json.object("balance-error", errors);
        Map<String, Object> repairs = new LinkedHashMap<>();
        system.repairs()
                .forEach(tally -> repairs.put(
                        tally.field().key(),
                        Json.object(
                                "moved",
                                tally.moved(),
                                "unit",
                                tally.field().amountUnit(),
                                "largest-change",
                                tally.largestChange())));
        summary.put("repair", repairs);
        summary.putAll(extremes.summary());
        return summary;
    }

    @Override
    public void save(Archive archive) {
        parts().forEach(part -> part.save(archive));
    }

    @Override
    public void restore(Archive archive) {
        parts().forEach(part -> part.restore(archive));
    }

    @Override
    public void close() {
        files.forEach(GrowingFile::close);
    }

    private Stream<Resumable> parts() {
        return Stream.of(files, monitors, List.of(readings, extremes, snapshots))
                .flatMap(List::stream);
    }

    private static List<String> stepHeadings(Case model) {
        return Stream.concat(
                        Stream.of("time [s]", "step [s]", "newton-iterations [1]", "rejected [1]"),
                        model.fields().stream().map(field -> "balance-error." + field.key() + " [1]"))
                .toList();
    }
}
