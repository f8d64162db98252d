package fe2.model;

import fe2.formula.BulkEvaluator;
import fe2.formula.Formula;
import fe2.formula.Separation;
import fe2.formula.Variable;
import fe2.lattice.Lattice;
import fe2.law.Field;
import fe2.law.Law;
import fe2.law.Parameter;
import fe2.law.Parameters;
import fe2.rve.Network;
import fe2.rve.RveProblem;
import fe2.storage.Contents;
import fe2.storage.Exposure;
import fe2.storage.MemoryRve;
import fe2.storage.StorageLaw;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A periodic lattice with a law, and that law's parameters on its conduits and control volumes.
 *
 * @param axes for a {@link #CONTINUUM}, the direction in the body of each of its three conduits
 */
public record Rve(Lattice lattice, Law law, Parameters parameters, double[][] axes) {
    /**
     * What stands for the lattice of a uniform material: one control volume, joined to its own images by a conduit along each
     * axis. It is never solved.
     */
    public static final Lattice CONTINUUM = new Lattice(
            3,
            new double[] {1, 1, 1},
            new double[3],
            new double[] {1},
            new int[3],
            new int[3],
            new int[] {1, 0, 0, 0, 1, 0, 0, 0, 1},
            new double[] {1, 1, 1});

    public Rve(Lattice lattice, Law law, Parameters parameters) {
        this(lattice, law, parameters, new double[][] {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}});
    }

    /** Returns this continuum with its conduits turned about an axis, by an angle in radians. */
    public Rve turned(int about, double angle) {
        double[][] turned = new double[3][3];
        int first = (about + 1) % 3;
        int second = (about + 2) % 3;
        turned[about][about] = 1;
        turned[first][first] = StrictMath.cos(angle);
        turned[first][second] = StrictMath.sin(angle);
        turned[second][first] = -StrictMath.sin(angle);
        turned[second][second] = StrictMath.cos(angle);
        return new Rve(lattice, law, parameters, turned);
    }

    /** Returns whether it is a continuum that conducts a field better along some axes than along others. */
    public boolean isLayered(Field field) {
        return isContinuum() && !conductivity(field).columns().isEmpty();
    }

    public boolean isContinuum() {
        return lattice.equals(CONTINUUM);
    }

    public Formula conductivity(Field field) {
        return law.conductivity(field, parameters);
    }

    /** Returns the RVE problem of a field on the solver's form of this lattice. */
    public RveProblem problem(Field field, Network network) {
        return new RveProblem(lattice, network, conductivity(field), Field.values(law.fields()), parameters.inputs());
    }

    /** Returns this RVE with numbers for its inputs, as it is at one place and one time. */
    public Rve with(Map<Variable, Double> inputs) {
        Map<String, Formula> values = new HashMap<>(parameters.values());
        values.replaceAll((name, value) -> value.with(inputs));
        return new Rve(lattice, law, new Parameters(values), axes);
    }

    /** Returns λ of each conduit, for the values of the fields and the gradient along each conduit. */
    public double[] conductivities(Field field, double[] values, double[] gradients) {
        BulkEvaluator evaluator = new BulkEvaluator(
                List.of(conductivity(field)),
                Stream.concat(Field.values(law.fields()).stream(), Stream.of(Law.GRADIENT))
                        .toList(),
                gradients.length);
        double[] result = new double[gradients.length];
        for (int other = 0; other < values.length; other++) {
            Arrays.fill(result, values[other]);
            evaluator.set(other, result);
        }
        evaluator.set(values.length, gradients);
        evaluator.run();
        evaluator.get(0, result);
        return result;
    }

    /** Returns the parameters of one kind of site, for a list of sites. Those of the other kind stay as they are. */
    public Parameters parametersAt(Parameter.Site kind, int[] sites) {
        Set<String> ofConduits = law.parameters().stream()
                .filter(parameter -> parameter.site() == Parameter.Site.CONDUIT)
                .map(Parameter::name)
                .collect(Collectors.toSet());
        Map<String, Formula> values = new HashMap<>(parameters.values());
        values.replaceAll((name, value) -> ofConduits.contains(name) == (kind == Parameter.Site.CONDUIT)
                ? value.onOtherSites(column ->
                        Arrays.stream(sites).mapToDouble(site -> column[site]).toArray())
                : value);
        return new Parameters(values);
    }

    /** Returns the storage of the whole RVE as that of one site, unless its control volumes need a memory each. */
    public Optional<StorageLaw> averageStorage() {
        return StorageLaw.ofAverage(law, parameters, lattice.volume());
    }

    /** Returns the storage of the RVE as the mean of its control volumes. */
    public MemoryRve memory() {
        return new MemoryRve(StorageLaw.ofEach(law, parameters, lattice.nodes()), lattice.volume());
    }

    /** Returns the mean contents of an RVE that has spent so many seconds at some values. */
    public Contents contents(double[] values, double seconds) {
        Exposure exposure = new Exposure(
                Arrays.stream(values).mapToObj(value -> new double[] {value}).toArray(double[][]::new), seconds);
        return memory().new Integrator().evaluate(new double[0], new Exposure[] {
            exposure, new Exposure(exposure.values(), 0)
        });
    }

    /** Returns why one tensor cannot stand for a field's RVE at every point, if it cannot. */
    public Optional<String> obstacleToPrecomputing(Field field) {
        Formula conductivity = conductivity(field);
        if (conductivity.variables().contains(Law.GRADIENT)) {
            return Optional.of(causeOfNonlinearity(field) + " makes the flux nonlinear in the gradient");
        }
        Set<String> obstacles = Separation.of(conductivity).obstacles();
        return obstacles.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        "the nonlinearity differs from conduit to conduit through " + String.join(" and ", obstacles)
                                + inputsInConduits(field)
                                        .map(names -> ", together with " + names)
                                        .orElse(""));
    }

    /** Names the inputs that change the conduits of a field unequally, if any do. */
    public Optional<String> inputsInConduits(Field field) {
        Set<Variable> tied = Separation.of(conductivity(field)).rest().variables();
        return parameters.inputs().stream()
                .filter(tied::contains)
                .map(Variable::name)
                .reduce((a, b) -> a + " and " + b);
    }

    /** Finds a parameter that may be zero, and without which the flux would be linear. */
    private String causeOfNonlinearity(Field field) {
        for (Parameter parameter : law.parameters()) {
            Map<String, Formula> without = new HashMap<>(parameters.values());
            without.put(parameter.name(), Formula.of(0));
            if (parameter.range().contains(0)
                    && !law.conductivity(field, new Parameters(without))
                            .variables()
                            .contains(Law.GRADIENT)) {
                return parameter.name();
            }
        }
        return "the law";
    }
}
