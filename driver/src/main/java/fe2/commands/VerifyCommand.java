package fe2.commands;

import fe2.base.files.NewFiles;
import fe2.base.text.Names;
import fe2.base.text.Place;
import fe2.commands.verify.Comparison;
import fe2.commands.verify.Verification;
import fe2.simulation.ResultFolders;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Reruns the paper's studies, the published benchmarks and the validation. */
@Command(
        name = "verify",
        description =
                "Reruns the studies of Eliáš, Yin and Cusatis, published benchmarks and a validation, prints their values beside ours,"
                        + " and redraws the figures. Exits with 1 if a result is outside its band.",
        footer = {"%nExample:", "  fe2 verify --quick --out results/verification"})
final class VerifyCommand extends Subcommand {
    @Mixin
    private MasterArgument master = new MasterArgument();

    @Option(
            names = "--quick",
            description = "Smaller samples, coarser lattices and shorter times, for about a minute in all.")
    private boolean quick;

    @Option(
            names = "--only",
            split = ",",
            paramLabel = "STUDY",
            description = "Any of prism, general-path, rve-size, small-dam, large-dam, published and calorimetry.")
    private List<String> only = new ArrayList<>();

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The folder for the table, the figures and the runs. Default: a new one under results/.")
    private @Nullable Path folder;

    @Option(names = "--overwrite", description = "Replaces an earlier verification in the folder.")
    private boolean overwrite;

    @Override
    public Integer call() {
        List<String> chosen = only.isEmpty()
                ? Verification.names()
                : only.stream()
                        .map(name -> Names.require(name, Verification.names(), "study", new Place("--only")))
                        .toList();
        Optional<String> url = master.url();
        NewFiles files = ResultFolders.forFiles(
                Optional.ofNullable(folder), "verification", List.of(Verification.TABLE, Verification.RUNS), overwrite);
        Verification verification = new Verification(files, quick, url, err()::println);
        List<Comparison> comparisons = verification.run(chosen);
        files.write(Verification.TABLE, Comparison.table(comparisons));
        out().print(Comparison.table(comparisons));
        err().println("The table, the figures and the runs are in " + files.folder());
        return Comparison.allHold(comparisons) ? 0 : Commands.FAILED;
    }
}
