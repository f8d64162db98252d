package fe2.random;

import fe2.law.Field;
import fe2.model.mesh.ElementType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes the random case of a seed. It draws the same numbers in any wording, so all its wordings state the same case. */
final class Draft {
    static final double END = 2 * 86_400;
    static final double TOLERANCE = 2e-4;

    /** The time between two outputs, which all fixed steps divide or share a multiple with. */
    static final double EVERY = END / 4;

    /** The highest pressure that a load has, in Pa. */
    static final double PRESSURES = 1e4;

    private static final String WATER = "viscosity: 1e-3, density: 1000";

    /** The laws that a region may have. */
    private enum Kind {
        FOURIER,
        HTC,
        OWN,
        DARCY,
        RICHARDS,
        FORCHHEIMER
    }

    final Body body;
    final String steps;
    final boolean steady;
    final boolean hasRve;

    /** Whether its RVEs differ from conduit to conduit, and so have directions of their own. */
    final boolean randomRve;

    final boolean linearInTheGradient;
    final boolean hasPores;

    private final SplittableRandom random;
    private final Wording wording;
    private final Kind near;
    private final Kind far;
    private final boolean poured;
    private final List<String> givens = new ArrayList<>();
    private final String yaml;
    private boolean winds;
    private boolean dips;

    Draft(long seed, Wording wording) {
        random = new SplittableRandom(seed);
        this.wording = wording;
        body = Body.draw(random);
        far = pick(
                Kind.FOURIER,
                Kind.FOURIER,
                Kind.HTC,
                Kind.HTC,
                Kind.OWN,
                Kind.DARCY,
                Kind.DARCY,
                Kind.RICHARDS,
                Kind.FORCHHEIMER);
        near = pick(far, far, Kind.FOURIER, Kind.DARCY);
        steady = far != Kind.HTC && fieldsOf(near).equals(fieldsOf(far)) && random.nextInt(5) == 0;
        poured = !steady && random.nextInt(3) == 0;
        hasRve = random.nextInt(4) == 0 && body.type().nodeCount() < 10;
        randomRve = hasRve && random.nextBoolean();
        linearInTheGradient = far != Kind.FORCHHEIMER;
        hasPores = far == Kind.RICHARDS;
        steps = steady ? "step: " + wording.duration(EVERY) : drawSteps(random, wording);
        yaml = write();
    }

    static String drawSteps(SplittableRandom random, Wording wording) {
        String fixed = "step: " + wording.duration(3600 * List.of(3, 4, 8, 12).get(random.nextInt(4)));
        return List.of("step: auto", "step: auto", fixed, fixed + ", scheme: generalized-alpha")
                .get(random.nextInt(4));
    }

    String yaml() {
        return yaml;
    }

    String mesh() {
        return body.mesh(wording);
    }

    boolean isControlled() {
        return steps.contains("auto");
    }

    /**
     * Returns whether anything in it prefers a direction: a lattice that is random or nonlinear, the inlet of a serpentine, a
     * dip, or the choice among equal diagonals along which a tetrahedron of second order is split.
     */
    boolean hasHandedness() {
        return randomRve
                || (hasRve && !linearInTheGradient)
                || winds
                || dips
                || body.type() == ElementType.TETRAHEDRON10;
    }

    private String write() {
        int dimension = body.dimension();
        String sections = """
            mesh: {file: mesh.msh, unit: %s%s}
            gravity: %s
            materials:
              base: {regions: [near], %s}
              concrete: {regions: [far], %s}
            %s%sboundaries:
              inner: %s
              outer: %s
            %stime: {analysis: %s, end: %s, %s}
            output: {snapshots: none, every: %s, probes: {near: %s, joint: %s, far: %s}}
            """.formatted(
                        wording.otherUnits() ? "mm" : "m",
                        body.keys(),
                        wording.vector(dimension, 0, -9.81, 0),
                        material(near, false),
                        material(far, hasRve),
                        farPart(),
                        construction(),
                        conditions(near, true),
                        conditions(far, false),
                        pipes(),
                        steady ? "steady" : "transient",
                        wording.moment(END),
                        steps,
                        wording.duration(EVERY),
                        wording.vector(dimension, body.point(0.2, 0.3)),
                        wording.vector(dimension, body.point(0.5, 0.6)),
                        wording.vector(dimension, body.point(0.9, 0.8)));
        if (wording.padded()) {
            givens.add("unused: {csv: {file: rough.csv, average: 2 h}}");
        }
        return sections + "given: {" + String.join(", ", givens) + "}\n";
    }

    private String material(Kind kind, boolean withRve) {
        boolean scatters = withRve && randomRve;
        boolean layered = !withRve
                && random.nextInt(4) == 0
                && Set.of(Kind.FOURIER, Kind.DARCY, Kind.RICHARDS).contains(kind);
        boolean dipping = layered && random.nextBoolean();
        dips |= dipping;
        String law =
                switch (kind) {
                    case FOURIER ->
                        "law: fourier, parameters: {conductivity: %s, density: 2400, specific-heat: %s%s}"
                                .formatted(
                                        scatters ? scattered(2) : layered ? perAxis(1, 8) : parameter(1, 8),
                                        parameter(800, 1200),
                                        source(-100, 300));
                    case HTC ->
                        "law: htc, preset: dam-concrete, parameters: {d1: 7e-5, d0: %s, a-c1: %s}"
                                .formatted(
                                        scatters ? scattered(6e-7) : "6e-7",
                                        scatters && random.nextBoolean() ? scattered(5.56e4) : "5.56e4");
                    case OWN ->
                        ("law: {temperature: {conductivity: k + (T / 300)^4, storage: 7000 * T^2 / 2,"
                                        + " source: %s - 3 * (T - 290)}}, parameters: {k: %s}")
                                .formatted(given(0, 200, "W/m3"), scatters ? scattered(2) : "2");
                    case DARCY ->
                        "law: darcy, parameters: {permeability: %s, %s, capacity: 1e-6%s}"
                                .formatted(
                                        scatters
                                                ? scattered(3e-18)
                                                : layered ? perAxis(1e-18, 8e-18) : parameter(1e-18, 8e-18),
                                        WATER,
                                        source(-1e-7, 1e-7));
                    case RICHARDS ->
                        "law: richards, parameters: {permeability: %s, %s, m: %s, alpha: %s, porosity: 0.2, capacity: 1e-5}"
                                .formatted(
                                        layered ? perAxis(1e-14, 4e-14) : "2e-14",
                                        WATER,
                                        random.nextDouble(0.5, 0.7),
                                        scatters ? scattered(2e4) : "2e4");
                    case FORCHHEIMER ->
                        "law: forchheimer, parameters: {permeability: %s, %s, capacity: 1e-6, beta: 1e21}"
                                .formatted(scatters ? scattered(3e-18) : "3e-18", WATER);
                };
        String rve = "{generator: voronoi, dimension: " + body.dimension() + ", size: 25 mm, min-distance: 10 mm}";
        return law + (dipping ? ", dip: " + random.nextDouble(-90, 90) : "") + (withRve ? ", rve: " + rve : "")
                + ", initial: " + initial(kind, false);
    }

    private static String scattered(double mean) {
        return "{lognormal: {mean: " + mean + ", cov: 0.3}}";
    }

    /** The values turn with the body. */
    private String perAxis(double low, double high) {
        String[] values = new String[body.dimension()];
        IntStream.range(0, values.length).forEach(axis -> values[wording.axes()[axis]] = parameter(low, high));
        return Arrays.toString(values);
    }

    /** A number, or a formula of the place or of the time. */
    private String parameter(double low, double high) {
        double value = random.nextDouble(low, high);
        return switch (random.nextInt(6)) {
            case 0 -> Signal.asFormula(value + " * (1 + 0.3 * " + wording.coordinate(1) + ")", wording);
            case 1 -> Signal.asFormula(given(low, high, ""), wording);
            default -> "" + value;
        };
    }

    private String source(double low, double high) {
        return random.nextBoolean() ? "" : ", source: " + Signal.asFormula(masked(given(low, high, "")), wording);
    }

    private String masked(String formula) {
        return random.nextBoolean()
                ? formula
                : "if(" + wording.coordinate(1) + " - " + random.nextDouble(0.05, 0.75) + ", " + formula + ", 0)";
    }

    private String given(double low, double high, String unit) {
        givens.add("g" + givens.size() + ": " + load(low, high, unit));
        return "g" + (givens.size() - 1);
    }

    private String load(double low, double high, String unit) {
        return Signal.draw(random, low, high, END).text(wording, unit);
    }

    private String initial(Kind kind, boolean inTime) {
        return fieldsOf(kind).stream()
                .map(field -> {
                    double[] range = field == Field.HUMIDITY ? new double[] {0.95, 1} : rangeOf(field);
                    return field.key() + ": "
                            + (inTime
                                    ? load(range[0], range[1], unitOf(field))
                                    : wording.quantity(random.nextDouble(range[0], range[1]), unitOf(field)));
                })
                .collect(Collectors.joining(", ", "{", "}"));
    }

    /** It is hotter than any load of the body, and warms further. */
    private String farPart() {
        return !wording.farPart()
                ? ""
                : "  apart: {regions: [apart], initial: {temperature: 90 degC}, "
                        + "law: fourier, parameters: {conductivity: 2, density: 2000, specific-heat: 1000, source: 50}}\n";
    }

    /** A case that is delayed pours at its start what is otherwise there already. */
    private String construction() {
        List<String> pours = new ArrayList<>();
        if (wording.delay() > 0) {
            pours.add("{regions: " + (poured ? "[near]" : "[near, far]") + ", at: " + wording.moment(0) + "}");
        }
        if (poured) {
            pours.add("{regions: [far], at: %s, lift-height: %s, every: %s, initial: %s}"
                    .formatted(
                            wording.moment(END / 8 * random.nextInt(3)),
                            wording.quantity(Body.HEIGHT / 2, "m"),
                            wording.duration(END / 8 * random.nextInt(1, 4)),
                            initial(far, true)));
        }
        String exposed = poured && fieldsOf(far).contains(Field.TEMPERATURE)
                ? ", exposed: {temperature: " + film(Field.TEMPERATURE) + "}"
                : "";
        return pours.isEmpty() ? "" : "construction: {pours: " + pours + exposed + "}\n";
    }

    /** The first condition of a steady case fixes the level of its field. */
    private String conditions(Kind kind, boolean first) {
        return fieldsOf(kind).stream()
                .map(field -> field.key() + ": " + (steady && first ? held(field) : condition(field, true)))
                .collect(Collectors.joining(", ", "{", "}"));
    }

    private String condition(Field field, boolean mayHaveLevel) {
        return switch (random.nextInt(mayHaveLevel ? 5 : 3)) {
            case 0 -> held(field);
            case 1 -> film(field);
            case 2 ->
                field == Field.HUMIDITY
                        ? film(field)
                        : field == Field.PRESSURE && (hasPores || random.nextInt(3) == 0)
                                ? rain()
                                : "{inflow: "
                                        + Signal.asFormula(
                                                masked(
                                                        field == Field.PRESSURE
                                                                ? given(-5e-8, 5e-8, "")
                                                                : given(-30, 100, "")),
                                                wording)
                                        + "}";
            case 3 ->
                "{level: " + level() + ", below: " + condition(field, false) + ", above: " + condition(field, false)
                        + "}";
            default ->
                field != Field.PRESSURE
                        ? film(field)
                        : random.nextInt(3) == 0
                                ? "seepage"
                                : "{reservoir: {level: " + level() + ", above: " + pick("zero", "seepage", "sealed")
                                        + "}}";
        };
    }

    private String rain() {
        double most = hasPores ? 5e-4 : 5e-8;
        return "{rain: " + load(-most, most, "") + ", suction-limit: "
                + wording.quantity(random.nextDouble(0.5, 2) * PRESSURES, "Pa") + "}";
    }

    /** A level is a coordinate, so it turns with the body. */
    private String level() {
        return Signal.asFormula(wording.signs()[1] + " * " + given(0.05, 1, "m"), wording);
    }

    private String held(Field field) {
        return load(rangeOf(field)[0], rangeOf(field)[1], unitOf(field));
    }

    private String film(Field field) {
        double transfer =
                switch (field) {
                    case TEMPERATURE -> 10;
                    case HUMIDITY -> 1e-4;
                    case PRESSURE -> hasPores ? 1e-7 : 1e-11;
                };
        String film = "ambient: " + held(field) + ", transfer: "
                + (random.nextBoolean() ? "" + transfer : load(transfer / 2, 2 * transfer, ""));
        if (field == Field.TEMPERATURE) {
            film += pick(
                    "",
                    "",
                    ", emissivity: 0.9",
                    ", sun: {irradiance: " + load(0, 300, "W/m2") + ", absorptivity: 0.6}");
            film += pick(
                    "",
                    "",
                    ", cover: {resistance: 0.2, for: " + wording.duration(END / 8 * random.nextInt(1, 5)) + "}");
        }
        return "{" + film + "}";
    }

    private String pipes() {
        if (!fieldsOf(far).contains(Field.TEMPERATURE) || body.revolved() || random.nextInt(4) > 0) {
            return "";
        }
        winds = poured && body.dimension() == 2 && random.nextBoolean();
        String way = winds
                ? "serpentine: {spacing: 0.25, regions: [far]}"
                : "path: [" + wording.vector(body.dimension(), body.point(0.72, 0.2)) + ", "
                        + wording.vector(body.dimension(), body.point(0.78, 0.7)) + "]";
        return "pipes: {coil: {%s, radius: %s, resistance: 0.05, flow: 0.02, inlet: %s, for: %s}}\n"
                .formatted(
                        way,
                        wording.quantity(0.01, "m"),
                        held(Field.TEMPERATURE),
                        wording.duration(END / 8 * random.nextInt(1, 9)));
    }

    private double[] rangeOf(Field field) {
        return switch (field) {
            case TEMPERATURE -> new double[] {278, 308};
            case HUMIDITY -> new double[] {0.7, 1};
            case PRESSURE -> new double[] {hasPores ? -PRESSURES : 0, PRESSURES};
        };
    }

    private static String unitOf(Field field) {
        return field == Field.TEMPERATURE ? "K" : field == Field.PRESSURE ? "Pa" : "";
    }

    private static List<Field> fieldsOf(Kind kind) {
        return switch (kind) {
            case FOURIER, OWN -> List.of(Field.TEMPERATURE);
            case HTC -> List.of(Field.HUMIDITY, Field.TEMPERATURE);
            case DARCY, RICHARDS, FORCHHEIMER -> List.of(Field.PRESSURE);
        };
    }

    @SafeVarargs
    private <T> T pick(T... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
