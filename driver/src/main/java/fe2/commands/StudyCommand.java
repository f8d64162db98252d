package fe2.commands;

import fe2.base.files.NewFiles;
import fe2.base.text.Place;
import fe2.base.text.Quantity;
import fe2.cluster.Cluster;
import fe2.commands.study.SizeStudy;
import fe2.input.CaseFile;
import fe2.law.Field;
import fe2.model.Material;
import fe2.simulation.ResultFolders;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Studies the effect of the RVE's size. */
@Command(
        name = "study",
        description = "Prints the mean and the scatter of the RVE's tensor over sizes, geometries and"
                + " variants as CSV, and plots them.",
        footer = {"%nExample:", "  fe2 study case.yaml --sizes 50mm,100mm,150mm --geometries 10 --variants 10"})
final class StudyCommand extends Subcommand {
    private static final List<String> FILES = List.of("study.csv", "diagonal.svg", "off-diagonal.svg");

    @Mixin
    private CaseArguments arguments = new CaseArguments();

    @Mixin
    private RveArguments choice = new RveArguments();

    @Mixin
    private MasterArgument master = new MasterArgument();

    @Option(
            names = "--sizes",
            split = ",",
            paramLabel = "LENGTH",
            description = "The edges of the cell. Default: once, twice and three times the case's.")
    private List<String> sizes = new ArrayList<>();

    @Option(names = "--geometries", paramLabel = "N", description = "Lattices of each size. Default: 10.")
    private String geometries = "10";

    @Option(
            names = "--variants",
            paramLabel = "N",
            description = "Draws of the parameters on each lattice. Default: 10.")
    private String variants = "10";

    @Option(
            names = "--field",
            paramLabel = "FIELD",
            description = "Default: the law's first. The state is the initial one.")
    private String field = "";

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The folder for the table and the plots. Default: a new one under results/.")
    private @Nullable Path folder;

    @Option(names = "--overwrite", description = "Replaces an earlier study in the folder.")
    private boolean overwrite;

    @Override
    public Integer call() {
        CaseFile file = arguments.open();
        Material material = choice.choose(file, err());
        List<Field> fields = material.law().fields();
        Field chosen = field.isEmpty() ? fields.get(0) : FieldArgument.named(field, fields, new Place("--field"));
        double[] edges = sizes.isEmpty()
                ? DoubleStream.of(1, 2, 3)
                        .map(factor -> factor * material.rve().lattice().cell()[0])
                        .toArray()
                : sizes.stream()
                        .mapToDouble(size -> Quantity.LENGTH.read(size, "the size", new Place("--sizes")))
                        .sorted()
                        .distinct()
                        .toArray();
        int lattices = whole("--geometries", geometries, 100_000);
        int draws = whole("--variants", variants, 100_000);
        Optional<String> url = master.url();
        NewFiles files = ResultFolders.forFiles(Optional.ofNullable(folder), "study", FILES, overwrite);
        try (Cluster cluster = new Cluster(url, err()::println).connectIfSubmitted()) {
            arguments.lawJars.forEach(cluster::addJar);
            SizeStudy study = new SizeStudy(
                    material,
                    chosen,
                    new SizeStudy.State(file.initial(material), choice.inputsOf(material, err())),
                    edges,
                    lattices,
                    draws,
                    cluster);
            files.write(FILES.get(0), study.table());
            files.write(FILES.get(1), study.diagonalChart().svg());
            files.write(FILES.get(2), study.offDiagonalChart().svg());
            out().print(study.table());
        }
        err().println("The table and the plots are in " + files.folder());
        return 0;
    }
}
