package fe2.input;

import fe2.base.text.Entry;
import fe2.base.text.Findings;
import fe2.base.text.Grammar;
import fe2.base.text.InputFile;
import fe2.base.text.Names;
import fe2.base.text.Quantity;
import fe2.input.formulas.FormulaLaw;
import fe2.input.formulas.Inputs;
import fe2.lattice.Lattice;
import fe2.lattice.Layers;
import fe2.lattice.Ldpm;
import fe2.lattice.Voronoi;
import fe2.law.Law;
import fe2.law.Laws;
import fe2.law.Range;
import fe2.model.Composition;
import fe2.model.Material;
import fe2.model.Recipe;
import fe2.model.Rve;
import fe2.model.Zone;
import fe2.rve.ConduitFlux;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;

/** Reads one material: its law, its lattice, and the parameters on it. */
final class MaterialReader {
    private static final Grammar GENERATOR = Grammar.choice("voronoi", "ldpm");
    private static final Grammar RVE = Grammar.map()
            .key("generator", GENERATOR)
            .key("dimension", Grammar.of(Map.of("enum", List.of(2, 3))))
            .key("size", Grammar.oneOrMore(Grammar.QUANTITY))
            .keys(Grammar.QUANTITY, "min-distance", "min-aggregate", "max-aggregate", "aggregate-fraction")
            .key("cell", Grammar.NUMBERS)
            .keys(Grammar.TEXT, "nodes", "conduits")
            .keys(Grammar.WHOLE, "seed", "realizations")
            .key("tile", Grammar.FLAG);
    private static final Grammar LAYER =
            Grammar.map().key("normal", Grammar.AXIS).keys(Grammar.QUANTITY, "at", "thickness");
    private static final Grammar PHASE = Grammar.map()
            .key("parameters", Grammar.named(Grammar.PARAMETER))
            .key("fraction", Grammar.QUANTITY)
            .key("layer", LAYER);
    static final Grammar GRAMMAR = Grammar.map()
            .key("regions", RegionReader.GRAMMAR)
            .key(
                    "law",
                    Grammar.either(
                            Grammar.choice(
                                    Laws.builtIn().stream().map(Law::name).toArray(String[]::new)),
                            Grammar.TEXT,
                            FormulaLaw.GRAMMAR))
            .key(
                    "preset",
                    Grammar.either(
                            Grammar.choice(Laws.builtIn().stream()
                                    .flatMap(law -> law.presets().keySet().stream())
                                    .toArray(String[]::new)),
                            Grammar.TEXT))
            .key("parameters", Grammar.named(Grammar.PARAMETER))
            .key("phases", Grammar.named(PHASE))
            .key("rve", RVE)
            .key("dip", Grammar.QUANTITY)
            .key("dip-about", Grammar.choice("x", "y", "z"))
            .key("initial", Grammar.byField(Grammar.IN_TIME))
            .with("required", List.of("law"))
            .with(
                    "allOf",
                    Laws.builtIn().stream().map(ParameterReader::schemaOf).toList());

    private static final int MOST_REALIZATIONS = 1000;
    private static final Quantity DEGREES = new Quantity("1", Range.closed(-360, 360));

    /** A thinner share of the cell is lost in rounding. */
    private static final double THINNEST = 1e-11;

    private final Entry material;
    private final InputFile file;
    private final Findings findings;
    private final Law law;
    private final List<Integer> dimensions;
    private final Inputs inputs;
    private final ParameterReader parameters;

    /** Takes the dimensions that the mesh may have. */
    MaterialReader(
            Entry material, Law law, InputFile file, LoadReader loads, List<Integer> dimensions, Findings findings) {
        this.dimensions = dimensions;
        this.material = material;
        this.file = file;
        this.findings = findings;
        this.law = law;
        inputs = new Inputs(loads.scope(), material.has("rve"));
        parameters = new ParameterReader(law, inputs, material.has("rve") ? List.of() : dimensions);
    }

    Material read() {
        if (!material.has("rve")) {
            return continuum();
        }
        material.refuse("is for a material without an rve", "dip", "dip-about");
        Entry rve = material.get("rve").allow(RVE);
        long seed = rve.find("seed").map(ParameterReader::seed).orElse(1L);
        // Realization r is the RVE that the seed plus r gives.
        List<Long> seeds = LongStream.range(seed, seed + rve.whole("realizations", 1, MOST_REALIZATIONS, 1))
                .boxed()
                .toList();
        Findings parts = new Findings();
        Optional<Map<String, Composition.Rule>> base = parts.attempt(() -> parameters.readWithPreset(material));
        if (rve.has("generator") || !(rve.has("nodes") || rve.has("conduits"))) {
            Optional<Recipe> recipe = parts.attempt(() -> recipe(rve, seed));
            parts.failOnErrors();
            double[] cell = recipe.orElseThrow().cell();
            recipe.get().requireRve(cell);
            Composition composition = composition(base.orElseThrow(), cell, Optional.empty());
            List<Rve> rves = seeds.stream()
                    .map(each ->
                            composition.on(recipe.get().generate(cell, each).lattice(), each, Map.of()))
                    .toList();
            return new Material(material.name(), composition, recipe, rves, inputs.values(), material.place());
        }
        rve.refuse(
                "is for a generated lattice, but this one comes from tables",
                "tile",
                "dimension",
                "size",
                "min-distance",
                "min-aggregate",
                "max-aggregate",
                "aggregate-fraction");
        Optional<LatticeTables> tables = parts.attempt(() -> new LatticeTables(rve, file));
        parts.failOnErrors();
        Lattice lattice = tables.orElseThrow().lattice();
        Map<String, double[]> columns = tables.get().columns(law, findings);
        Composition composition =
                composition(base.orElseThrow(), Arrays.copyOf(lattice.cell(), lattice.dimension()), tables);
        return new Material(
                material.name(),
                composition,
                Optional.empty(),
                seeds.stream()
                        .map(each -> composition.on(lattice, each, columns))
                        .toList(),
                inputs.values(),
                material.place());
    }

    private Material continuum() {
        material.refuse("needs an rve, since a material without one is uniform", "phases");
        Map<String, Composition.Rule> rules = parameters.readWithPreset(material);
        Findings.each(
                material.section("parameters").entries().stream()
                        .filter(entry -> entry.isMap() && !entry.has("formula"))
                        .toList(),
                parameter -> {
                    throw parameter.error("a distribution needs an rve, since a material without one is uniform");
                });
        Composition composition = new Composition(
                law, rules, List.of(), List.of(), material.section("parameters").place());
        Rve rve = dipping(
                composition.on(Rve.CONTINUUM, 1, Map.of()),
                rules.values().stream().anyMatch(rule -> rule.source() instanceof Composition.PerAxis));
        if (law.fields().stream()
                .anyMatch(field -> rve.isLayered(field) && new ConduitFlux(rve.conductivity(field)).isNonlinear())) {
            throw material.get("parameters")
                    .error("a value for each axis needs a flux that is linear in the gradient, which that of "
                            + law.name() + " is not; use an rve, and a formula of ex, ey and ez");
        }
        return new Material(
                material.name(), composition, Optional.empty(), List.of(rve), inputs.values(), material.place());
    }

    private Rve dipping(Rve level, boolean hasAxes) {
        if (!hasAxes) {
            material.refuse(
                    "turns the axes of a permeability or a conductivity, so that needs a list with a value for each",
                    "dip",
                    "dip-about");
        }
        List<String> axes = List.of("x", "y", "z");
        int about = material.find("dip-about")
                .map(entry -> axes.indexOf(entry.choice(axes)))
                .orElse(2);
        if (about != 2 && !dimensions.contains(3)) {
            throw material.get("dip-about").error("the layers of a section can only turn about z");
        }
        return level.turned(
                about,
                Math.toRadians(material.find("dip")
                        .map(dip -> DEGREES.read(
                                dip.text().replaceFirst(" *(°|deg(rees?)?)$", ""), "dip, in degrees,", dip.place()))
                        .orElse(0.0)));
    }

    private static Recipe recipe(Entry rve, long seed) {
        boolean voronoi = rve.get("generator").choice(GENERATOR).equals("voronoi");
        rve.refuse("is for a lattice from tables; a generated one has a size", "cell", "nodes", "conduits");
        Entry size = rve.get("size");
        int dimension =
                rve.whole("dimension", 2, 3, size.isList() ? size.items(2, 3).size() : 3);
        double[] cell = size.isList()
                ? size.numbers(Quantity.LENGTH, dimension, dimension)
                : DoubleStream.generate(() -> size.number(Quantity.LENGTH))
                        .limit(dimension)
                        .toArray();
        boolean tiled = rve.flag("tile").orElse(false);
        if (voronoi) {
            rve.refuse("is for the ldpm generator", "min-aggregate", "max-aggregate", "aggregate-fraction");
            return new Recipe(
                    new Voronoi(rve.get("min-distance").number(Quantity.LENGTH)), cell, seed, tiled, rve.place());
        }
        rve.refuse("is for the voronoi generator", "min-distance");
        double smallest = rve.get("min-aggregate").number(Quantity.LENGTH);
        double largest = rve.get("max-aggregate").number(new Quantity("m", Range.above(smallest)));
        double fraction = rve.number("aggregate-fraction", new Quantity("1", Range.closed(0.1, 0.95)), 0.75);
        return new Recipe(new Ldpm(smallest, largest, fraction), cell, seed, tiled, rve.place());
    }

    private Composition composition(Map<String, Composition.Rule> base, double[] cell, Optional<LatticeTables> tables) {
        List<Entry> entries = material.section("phases").entries();
        tables.ifPresent(t -> t.requirePhases(entries.stream().map(Entry::name).toList()));
        List<Composition.Phase> phases = new ArrayList<>();
        List<Composition.Layer> layers = new ArrayList<>();
        Findings.each(entries, phase -> {
            Map<String, Composition.Rule> rules =
                    parameters.read(phase.allow(PHASE).section("parameters"));
            boolean isLayer = phase.has("layer") && !phase.has("fraction");
            return isLayer
                    ? layers.add(new Composition.Layer(slab(phase.get("layer").allow(LAYER), cell), rules))
                    : phases.add(new Composition.Phase(phase.name(), zone(phase, tables), rules));
        });
        return new Composition(
                law, base, phases, layers, material.section("parameters").place());
    }

    private Layers.Slab slab(Entry layer, double[] cell) {
        int axis = layer.get("normal").axis(cell.length);
        double thickness = layer.get("thickness").number(new Quantity("m", Range.closed(0, cell[axis])));
        if (thickness < THINNEST * cell[axis]) {
            findings.warn(layer.place(), "a layer without a thickness has no effect");
        }
        return new Layers.Slab(
                axis,
                layer.number("at", Quantity.COORDINATE, cell[axis] / 2),
                thickness < THINNEST * cell[axis] ? 0 : thickness);
    }

    private static Zone zone(Entry phase, Optional<LatticeTables> tables) {
        if (phase.has("fraction")) {
            phase.refuse("and fraction exclude each other", "layer");
            return new Zone.Fraction(phase.get("fraction").number(new Quantity("1", Range.closed(0, 1))));
        }
        return tables.flatMap(t -> t.zone(phase.name()))
                .orElseThrow(() -> phase.error("the phase " + Names.quoted(phase.name())
                        + " is nowhere: give it a fraction or a layer, or name it in a column 'phase' of"
                        + " the lattice tables"));
    }
}
