package fe2.commands;

import fe2.base.text.Names;
import fe2.base.text.Place;
import fe2.input.CaseFile;
import fe2.model.Material;
import java.io.PrintWriter;
import java.util.List;
import picocli.CommandLine.Option;

/** The material that a command asks about. */
final class RveArguments {
    @Option(names = "--material", paramLabel = "NAME", description = "The material. Default: the first.")
    String material = "";

    Material choose(CaseFile file, PrintWriter err) {
        List<Material> materials = file.materials();
        file.warnings().forEach(err::println);
        List<String> names = materials.stream().map(Material::name).toList();
        if (material.isEmpty() && names.size() > 1) {
            err.println(
                    "note: this is the material " + Names.quoted(names.get(0)) + "; choose another with --material");
        }
        return materials.get(
                material.isEmpty()
                        ? 0
                        : names.indexOf(Names.require(material, names, "material", new Place("--material"))));
    }
}
