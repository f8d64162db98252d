package fe2.commands;

import fe2.base.text.Quantity;
import fe2.law.Field;
import fe2.law.Range;
import fe2.model.Rve;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import picocli.CommandLine.Option;

/** The macroscopic gradients on an RVE. */
final class GradientArguments {
    @Option(names = "--gradient", paramLabel = "FIELD=X,Y,Z", description = "The gradient of a field, per metre.")
    List<String> gradients = new ArrayList<>();

    /** Returns three components for each field. */
    double[][] of(Rve rve, Function<Field, double[]> otherwise) {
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
