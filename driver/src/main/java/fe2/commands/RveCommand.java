package fe2.commands;

import fe2.base.files.NewFiles;
import fe2.base.text.Quantity;
import fe2.commands.study.RveAnswer;
import fe2.input.CaseFile;
import fe2.law.Field;
import fe2.model.Material;
import fe2.model.Rve;
import fe2.output.Json;
import fe2.output.LatticeFiles;
import fe2.simulation.ResultFolders;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Solves one RVE. */
@Command(
        name = "rve",
        description = "Solves one RVE, and prints its flux, conductivity, sensitivity and capacity as JSON.",
        footer = {"%nExample:", "  fe2 rve case.yaml --at pressure=0.5MPa --gradient pressure=1e6,0,0"})
final class RveCommand extends Subcommand {
    @Mixin
    private CaseArguments arguments = new CaseArguments();

    @Mixin
    private RveArguments choice = new RveArguments();

    @Mixin
    private GradientArguments gradients = new GradientArguments();

    @Option(
            names = "--save",
            paramLabel = "DIR",
            description = "Also saves the lattice as nodes.csv, conduits.csv and lattice.vtu.")
    private @Nullable Path folder;

    @Option(names = "--overwrite", description = "Replaces a lattice that was saved there before.")
    private boolean overwrite;

    @Option(
            names = "--at",
            paramLabel = "FIELD=VALUE",
            description = "The value of a field. Default: the initial state.")
    private List<String> at = new ArrayList<>();

    @Override
    public Integer call() {
        CaseFile file = arguments.open();
        Material material = choice.choose(file, err());
        Rve rve = material.rve().with(choice.inputsOf(material, err()));
        List<Field> fields = rve.law().fields();
        double[] values = file.initial(material);
        for (FieldArgument argument : FieldArgument.parse("--at", at, fields)) {
            values[fields.indexOf(argument.field())] = argument.numbers(":", Quantity.of(argument.field()), 1, 1)[0];
        }
        double[][] slopes = gradients.of(rve, field -> new double[3]);
        if (folder != null) {
            NewFiles files = ResultFolders.forFiles(
                    Optional.of(folder), "", List.of("nodes.csv", "conduits.csv", "lattice.vtu"), overwrite);
            LatticeFiles lattice = new LatticeFiles(rve);
            files.write("nodes.csv", lattice.nodesTable());
            files.write("conduits.csv", lattice.conduitsTable());
            files.write("lattice.vtu", lattice.described(values)::writeTo);
        }
        out().print(Json.of(RveAnswer.of(rve, values, slopes)));
        return 0;
    }
}
