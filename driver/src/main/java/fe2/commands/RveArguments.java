package fe2.commands;

import fe2.base.text.Names;
import fe2.base.text.Place;
import fe2.input.CaseFile;
import fe2.model.Material;
import java.io.PrintWriter;
import java.util.List;
import java.util.stream.IntStream;
import picocli.CommandLine.Option;

/** The material that a command asks about. */
final class RveArguments {
    @Option(names = "--material", paramLabel = "NAME", description = "The material. Default: the first with an RVE.")
    String material = "";

    Material choose(CaseFile file, PrintWriter err) {
        List<Material> materials = file.materials();
        file.warnings().forEach(err::println);
        List<String> names = materials.stream().map(Material::name).toList();
        int first = IntStream.range(0, names.size())
                .filter(number -> !materials.get(number).rve().isContinuum())
                .findFirst()
                .orElse(0);
        if (material.isEmpty() && names.size() > 1) {
            err.println("note: this is the material " + Names.quoted(names.get(first))
                    + "; choose another with --material");
        }
        Material chosen = materials.get(
                material.isEmpty()
                        ? first
                        : names.indexOf(Names.require(material, names, "material", new Place("--material"))));
        if (chosen.rve().isContinuum()) {
            throw chosen.place().error("the material " + Names.quoted(chosen.name()) + " has no rve to solve");
        }
        return chosen;
    }
}
