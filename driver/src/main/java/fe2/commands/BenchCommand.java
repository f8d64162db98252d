package fe2.commands;

import fe2.base.text.Place;
import fe2.base.text.Quantity;
import fe2.commands.study.BenchStates;
import fe2.commands.study.KernelBenchmark;
import fe2.formula.Variable;
import fe2.lattice.Points;
import fe2.law.Field;
import fe2.model.Material;
import fe2.model.Rve;
import fe2.output.Json;
import fe2.simd.Kernel;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Times the general path's RVE solves. */
@Command(
        name = "bench",
        description = "Times the RVE solves of the general path over a range of states, and prints JSON.",
        footer = {"%nExample:", "  fe2 bench case.yaml --at pressure=1e4:1e6 --threads 1"})
final class BenchCommand extends Subcommand {
    private static final Map<Field, double[]> USUAL_RANGE = Map.of(
            Field.PRESSURE, new double[] {1e4, 1e6},
            Field.HUMIDITY, new double[] {0.5, 1},
            Field.TEMPERATURE, new double[] {278.15, 313.15});

    @Mixin
    private CaseArguments arguments = new CaseArguments();

    @Mixin
    private RveArguments choice = new RveArguments();

    @Mixin
    private GradientArguments gradients = new GradientArguments();

    @Option(
            names = "--at",
            paramLabel = "FIELD=FROM:TO",
            description = "The range of a field. Default: one that is usual for dams.")
    private List<String> at = new ArrayList<>();

    @Option(names = "--threads", paramLabel = "N", description = "Default: all cores.")
    private String threads = "" + Runtime.getRuntime().availableProcessors();

    @Option(names = "--seconds", paramLabel = "S", description = "How long to measure, after warming up. Default: 3.")
    private String seconds = "3";

    @Option(
            names = "--warm",
            description =
                    "Takes states as a run has them: smooth over a section, and 1%% from those of the evaluation before.")
    private boolean warm;

    @Option(names = "--factorize", description = "Takes no shortcut, so that every solve factorizes.")
    private boolean factorize;

    @Override
    public Integer call() {
        int threadCount = whole("--threads", threads, 4096);
        double duration = Quantity.DURATION.read(seconds, "seconds", new Place("--seconds"));
        Material material = choice.choose(arguments.open(), err());
        Rve rve = material.rve();
        Map<Variable, Double> inputs = choice.inputsOf(material, err());
        double[] highest = rve.parameters().inputs().stream()
                .mapToDouble(input -> Objects.requireNonNull(inputs.get(input)))
                .toArray();
        List<Field> fields = rve.law().fields();
        double[][] ranges = fields.stream().map(USUAL_RANGE::get).toArray(double[][]::new);
        for (FieldArgument argument : FieldArgument.parse("--at", at, fields)) {
            double[] ends = argument.numbers(":", Quantity.of(argument.field()), 1, 2);
            ranges[fields.indexOf(argument.field())] = new double[] {ends[0], ends[ends.length - 1]};
        }
        Field field = fields.stream()
                .filter(each -> rve.obstacleToPrecomputing(each).isPresent())
                .findFirst()
                .orElse(fields.get(0));
        // By default, the usual range falls off over about a metre, askew to the cell.
        double[] gradient = gradients
                .of(rve, each -> {
                    double[] range = Objects.requireNonNull(USUAL_RANGE.get(each));
                    return Points.times(
                            new double[] {1, -0.4, rve.lattice().dimension() == 3 ? 0.2 : 0}, range[1] - range[0]);
                })[fields.indexOf(field)];
        if (Kernel.obstacle().isPresent()) {
            err().println("note: the kernel is " + Kernel.preferred().description());
        }
        out().print(Json.of(new KernelBenchmark(
                        rve,
                        new KernelBenchmark.Load(field, new BenchStates(ranges, highest, gradient, warm), factorize),
                        threadCount)
                .run(duration)));
        return 0;
    }
}
