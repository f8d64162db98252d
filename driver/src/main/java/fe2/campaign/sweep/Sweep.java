package fe2.campaign.sweep;

import fe2.base.files.Folder;
import fe2.base.text.Digits;
import fe2.campaign.OwnFiles;
import fe2.campaign.Setup;
import fe2.campaign.Trial;
import fe2.campaign.TrialResult;
import fe2.cluster.Cluster;
import fe2.model.Column;
import fe2.output.Csv;
import fe2.output.ResultFiles;
import fe2.output.ResultNames;
import fe2.output.report.Page;
import fe2.simulation.Observer;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Runs each run of a design as a Spark task, and writes one table and a report. */
public final class Sweep {
    public static final String TABLE = "sweep.csv";
    public static final Folder.Names FILES = new OwnFiles("sweep\\.csv|" + Finished.NAMES, true);

    /** Enough rows to draw each history, and few enough for thousands of runs. */
    private static final int ROWS = 1200;

    private static final Duration PUBLISH_EVERY = Duration.ofSeconds(30);

    private final Setup setup;
    private final Design design;
    private final Map<Integer, TrialResult> results = new TreeMap<>();
    private Instant published = Instant.now();

    /** Reads the case and gathers its files. A key that no run can take is refused here, and any other fault becomes a row. */
    public Sweep(Setup setup, Design design) {
        this.setup = setup.packed(design.representatives());
        this.design = design;
    }

    /** Keeps what the folder has of finished runs, and returns whether all the others have ended too. */
    public boolean run(Folder folder, Cluster cluster, Observer observer) {
        Page.requireOwn(ResultFiles.workingCopy(folder), folder.location(), Optional.of(SweepReport.TITLE));
        Finished finished = new Finished(folder, setup);
        int all = design.runs().size();
        IntStream.range(0, all)
                .forEach(run -> finished.find(design.assignments(run)).ifPresent(result -> results.put(run, result)));
        if (!results.isEmpty()) {
            observer.note(results.size() + " of " + all + " runs are kept from before");
        }
        folder.withdraw(name -> name.equals(TABLE) || name.equals(ResultNames.REPORT));
        List<Integer> left = IntStream.range(0, all)
                .filter(run -> !results.containsKey(run))
                .boxed()
                .toList();
        try {
            boolean ended = left.isEmpty()
                    || Trial.onExecutors(List.of(setup), cluster)
                            .run(
                                    left.stream()
                                            .map(run -> new Trial(0, design.assignments(run), new double[0], 0, ROWS))
                                            .toList(),
                                    (number, result) -> {
                                        take(left.get(number), result.withoutMisfits(), finished, folder);
                                        observer.note(results.size() + " of " + all + ": run " + (left.get(number) + 1)
                                                + (result.hasFailed()
                                                        ? " has failed: " + result.failure()
                                                        : " is done"));
                                    },
                                    observer::wantsStop);
            if (ended) {
                folder.write(TABLE, table());
                folder.write(
                        ResultNames.REPORT,
                        new SweepReport(setup.source().name(), design, List.copyOf(results.values())).html());
            }
            return ended;
        } finally {
            folder.publish();
        }
    }

    public long failures() {
        return results.values().stream().filter(TrialResult::hasFailed).count();
    }

    /** Returns a row for each run. Nothing in it depends on where or when the run was made. */
    public String table() {
        List<Column> figures = SweepReport.figuresOf(results.values());
        List<Optional<String>> units = IntStream.range(0, design.factors().size())
                .mapToObj(design::unit)
                .toList();
        List<double[]> numbers =
                IntStream.range(0, units.size()).mapToObj(design::numbers).toList();
        List<String> headings = new ArrayList<>(List.of("run"));
        IntStream.range(0, units.size())
                .forEach(factor ->
                        headings.add(Csv.text(design.factors().get(factor).key().path()
                                + units.get(factor)
                                        .filter(unit -> !unit.isEmpty())
                                        .map(unit -> " [" + unit + "]")
                                        .orElse(""))));
        headings.add("status");
        figures.forEach(column -> headings.add(Csv.text(column.heading())));
        headings.addAll(List.of("warnings", "cause"));
        StringBuilder table = new StringBuilder(Csv.row(headings));
        results.forEach((run, result) -> {
            List<String> row = new ArrayList<>(List.of("" + (run + 1)));
            IntStream.range(0, units.size())
                    .forEach(factor -> row.add(
                            units.get(factor).isPresent()
                                    ? Digits.inFull(numbers.get(factor)[run], 15)
                                    : Csv.text(design.runs().get(run).get(factor))));
            row.add(result.hasFailed() ? "failed" : "completed");
            figures.forEach(column -> row.add(Csv.numberOrNothing(result.figure(column))));
            row.addAll(List.of(
                    "" + result.warnings().size(), Csv.text(result.failure().replace("\n", "; "))));
            table.append(Csv.row(row));
        });
        return table.toString();
    }

    private void take(int run, TrialResult result, Finished finished, Folder folder) {
        results.put(run, result);
        if (!result.hasFailed()) {
            finished.add(design.assignments(run), result);
        }
        if (Instant.now().isAfter(published.plus(PUBLISH_EVERY))) {
            folder.tryToPublish();
            published = Instant.now();
        }
    }
}
