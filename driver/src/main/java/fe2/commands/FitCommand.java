package fe2.commands;

import fe2.base.files.Folder;
import fe2.base.text.Findings;
import fe2.campaign.Key;
import fe2.campaign.fit.Fit;
import fe2.campaign.fit.FitResult;
import fe2.campaign.fit.Unknown;
import fe2.cluster.Cluster;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Calibrates cases on their measurements. */
@Command(
        name = "fit",
        description = "Fits keys to the measurements of one case or several. Prints their values and"
                + " deviations as JSON, and writes the fitted cases and a report.",
        footer = {"%nExample:", "  fe2 fit block.yaml --vary materials.concrete.parameters.q-c=3e5:6e5"})
final class FitCommand extends CampaignCommand {
    @CommandLine.Parameters(
            arity = "1..*",
            paramLabel = "CASE",
            description = "The case files, each with measurements.")
    private List<String> names = new ArrayList<>();

    @Option(
            names = "--vary",
            required = true,
            paramLabel = "KEY=LOW:HIGH",
            description = "A key as for --set, and its bounds. Give it once for each key.")
    private List<String> ranges = new ArrayList<>();

    @Mixin
    private ChangeArguments changes = new ChangeArguments();

    @Override
    public Integer call() {
        try (Cluster cluster = connect()) {
            List<Unknown> unknowns = Findings.each(ranges, Unknown::read);
            List<Key> keys = unknowns.stream().map(Unknown::key).toList();
            Fit fit = new Fit(
                    names.stream().map(name -> setup(changes.of(name), keys)).toList(), unknowns);
            try (Folder folder = results.lock(names.get(0), "fit", false, FitResult.FILES)) {
                FitResult result = fit.run(cluster, err()::println);
                result.warnings().forEach(err()::println);
                out().print(result.write(folder));
                err().println("The fitted case and the report are in " + folder.location());
                return 0;
            }
        }
    }
}
