package fe2.cli;

import fe2.input.CaseFile;
import fe2.law.Field;
import fe2.law.Range;
import fe2.model.Material;
import fe2.model.Rve;
import fe2.text.Names;
import fe2.text.Place;
import fe2.text.Quantity;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import picocli.CommandLine.Option;

/** The material that a command asks about, and the gradients on it. */
final class RveArguments {
    @Option(names = "--material", paramLabel = "NAME", description = "The material. Default: the first.")
    String material = "";

    @Option(names = "--gradient", paramLabel = "FIELD=X,Y,Z", description = "The gradient of a field, per metre.")
    List<String> gradients = new ArrayList<>();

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

    /** Returns three components for each field. */
    double[][] gradients(Rve rve, Function<Field, double[]> otherwise) {
        List<Field> fields = rve.law().fields();
        double[][] all = fields.stream().map(otherwise).toArray(double[][]::new);
        for (FieldArgument argument : FieldArgument.parse("--gradient", gradients, fields)) {
            String unit = (argument.field() == Field.TEMPERATURE
                            ? "K"
                            : argument.field().unit()) + "/m";
            double[] given = argument.numbers(",", new Quantity(unit, Range.ANY), 2, 3);
            if (given.length > rve.lattice().dimension() && given[2] != 0) {
                throw argument.place().error("the RVE is 2D, so the gradient has no z component");
            }
            all[fields.indexOf(argument.field())] = Arrays.copyOf(given, 3);
        }
        return all;
    }
}
