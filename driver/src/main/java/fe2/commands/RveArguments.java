package fe2.commands;

import fe2.base.text.Durations;
import fe2.base.text.Names;
import fe2.base.text.Place;
import fe2.base.text.Quantity;
import fe2.formula.Variable;
import fe2.input.CaseFile;
import fe2.model.Material;
import fe2.model.values.Moment;
import fe2.model.values.Site;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import picocli.CommandLine.Option;

/** The material that a command asks about. */
final class RveArguments {
    @Option(names = "--material", paramLabel = "NAME", description = "The material. Default: the first with an RVE.")
    String material = "";

    @Option(
            names = "--point",
            split = ",",
            paramLabel = "X,Y,Z",
            description = "Where given values and formulas are taken. Default: the origin.")
    List<String> point = new ArrayList<>();

    @Option(names = "--time", paramLabel = "TIME", description = "When they are taken. Default: 0.")
    String time = "0";

    /** Returns the values of a material's inputs at the chosen place and time. */
    Map<Variable, Double> inputsOf(Material material, PrintWriter err) {
        if (point.size() == 1 || point.size() > 3) {
            throw new Place("--point").error("a point has two or three coordinates");
        }
        double[] position = Arrays.copyOf(
                point.stream()
                        .mapToDouble(x -> Quantity.COORDINATE.read(x, "a coordinate", new Place("--point")))
                        .toArray(),
                3);
        double seconds = Quantity.TIME.read(time, "the time", new Place("--time"));
        if (!material.inputs().isEmpty() && point.isEmpty()) {
            err.println("note: given values are taken at the origin after " + Durations.text(seconds)
                    + "; choose with --point and --time");
        }
        return material.inputsAt(Moment.before(seconds), new Site(position));
    }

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
