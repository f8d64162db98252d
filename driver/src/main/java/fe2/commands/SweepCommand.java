package fe2.commands;

import fe2.base.files.Attempt;
import fe2.base.files.Folder;
import fe2.base.text.Findings;
import fe2.base.text.Place;
import fe2.base.text.Yaml;
import fe2.campaign.sweep.Design;
import fe2.campaign.sweep.Factor;
import fe2.campaign.sweep.Sweep;
import fe2.cluster.Cluster;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Runs a case for many values of its keys. */
@Command(
        name = "sweep",
        description = "Runs a case for every combination of some values, or for random samples. Prints"
                + " a table of peaks and probes as CSV, and writes it with a report.",
        footer = {
            "%nExamples:",
            "  fe2 sweep weir.yaml --vary initial.temperature=10degC,15degC,20degC",
            "  fe2 sweep weir.yaml --sample initial.temperature=normal:15degC:3K --runs 50"
        })
final class SweepCommand extends CampaignCommand {
    @Mixin
    private CaseArguments arguments = new CaseArguments();

    @Option(
            names = "--vary",
            paramLabel = "KEY=A,B,C",
            description = "A key as for --set, and its values. Give it once for each key.")
    private List<String> lists = new ArrayList<>();

    @Option(
            names = "--sample",
            paramLabel = "KEY=DISTRIBUTION",
            description = "A key, and uniform:LOW:HIGH, whole:LOW:HIGH, normal:MEAN:DEVIATION or lognormal:MEAN:COV.")
    private List<String> distributions = new ArrayList<>();

    @Option(names = "--runs", paramLabel = "N", description = "The samples, for each combination of the listed values.")
    private @Nullable String samples;

    @Option(names = "--seed", paramLabel = "N", description = "The seed of the samples. Default: 1.")
    private String seed = "1";

    @Option(names = "--resume", description = "Keeps the runs that are finished in the folder.")
    private boolean resume;

    @Override
    public Integer call() {
        Design design = design();
        try (StopSignal signal = new StopSignal();
                Cluster cluster = connect()) {
            Sweep sweep = new Sweep(
                    setup(
                            arguments.source(),
                            design.factors().stream().map(Factor::key).toList()),
                    design);
            boolean isRetry =
                    Attempt.current().filter(attempt -> attempt.number() > 1).isPresent() && !results.overwrites();
            try (Folder folder = results.lock(arguments.name, "sweep", resume || isRetry, Sweep.FILES);
                    ProgressDisplay display = new ProgressDisplay(err(), signal)) {
                signal.listen();
                if (!sweep.run(folder, cluster, display)) {
                    display.note("fe2: stopped; the same command with --resume keeps the finished runs in "
                            + folder.location());
                    return Commands.FAILED;
                }
                out().print(sweep.table());
                if (sweep.failures() > 0) {
                    display.note("warning: " + sweep.failures() + " of "
                            + design.runs().size() + " runs have failed; the column 'cause' says why");
                }
                display.note("The table and the report are in " + folder.location());
                return sweep.failures() < design.runs().size() ? 0 : Commands.FAILED;
            }
        }
    }

    private Design design() {
        if (lists.isEmpty() && distributions.isEmpty()) {
            throw new Place("fe2 sweep").error("give --vary KEY=A,B,C, or --sample KEY=DISTRIBUTION with --runs N");
        }
        if (distributions.isEmpty() != (samples == null)) {
            throw new Place("fe2 sweep").error("--sample and --runs go together");
        }
        return Design.of(
                Findings.each(lists, Factor.Listed::read),
                Findings.each(distributions, Factor.Drawn::read),
                samples == null ? 1 : whole("--runs", samples, Integer.MAX_VALUE),
                Yaml.argument(seed, "the seed", new Place("--seed")).whole(0, Integer.MAX_VALUE));
    }
}
