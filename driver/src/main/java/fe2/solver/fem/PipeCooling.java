package fe2.solver.fem;

import fe2.base.text.Findings;
import fe2.base.text.Names;
import fe2.lattice.Points;
import fe2.model.Pipe;
import fe2.model.values.Moment;
import fe2.solver.algebra.FieldMatrix;
import fe2.solver.algebra.Numbering;
import fe2.solver.body.Discretization;
import fe2.solver.body.Term;
import fe2.solver.body.Totals;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjDoubleConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The heat that the water of one circuit takes. The water stores nothing, so along each station it approaches the
 * concrete's temperature exponentially. What it takes there depends on all stations upstream, which are no neighbours
 * in the matrix.
 */
final class PipeCooling implements Term {
    /**
     * The least resistance of a metre, times the conductivity. Elements smaller than the pipe would otherwise make it
     * negative.
     */
    private static final double LEAST_RESISTANCE = 0.003;

    private final Pipe pipe;
    private final Pipe.Circuit circuit;
    private final List<PipeResistances.Embedded> stations;
    private final Numbering numbering;
    private final int field;
    private final int total;
    private final ToDoubleFunction<Pipe.Station> conductivity;

    /** For each station, the share of its difference from the concrete by which the water warms. */
    private final double[] approach;

    private double capacityRate;
    private double heat;
    private boolean tooFine;

    /** Whether an accepted step has had elements that are smaller than the pipe. */
    boolean wasTooFine;

    /** The same when the slopes were last added. */
    private double[] approachInSlopes = {};

    private double rateInSlopes;

    /**
     * Takes where its heat stands among the running totals, and the conductivity round a station, which is NaN until it
     * is embedded.
     */
    private PipeCooling(
            Pipe pipe,
            Pipe.Circuit circuit,
            List<PipeResistances.Embedded> stations,
            Numbering numbering,
            int field,
            int total,
            ToDoubleFunction<Pipe.Station> conductivity) {
        this.pipe = pipe;
        this.circuit = circuit;
        this.stations = stations;
        this.numbering = numbering;
        this.field = field;
        this.total = total;
        this.conductivity = conductivity;
        approach = new double[stations.size()];
    }

    /** Returns one for each circuit of a case. */
    static List<PipeCooling> all(Geometry geometry, Conduction conduction) {
        List<Pipe> pipes = geometry.model.pipes();
        Numbering numbering = geometry.pattern.numbering();
        Totals totals = new Totals(geometry.model, numbering);
        int field = geometry.model.fields().indexOf(Pipe.FIELD);
        PipeResistances resistances = new PipeResistances(geometry.mesh, geometry::locate);
        PipeSurroundings surroundings = new PipeSurroundings(geometry, conduction, field);
        return pipes.stream()
                .flatMap(pipe -> pipe.circuits().stream()
                        .map(circuit -> new PipeCooling(
                                pipe,
                                circuit,
                                resistances.of(pipe, circuit),
                                numbering,
                                field,
                                totals.pipe(pipes.indexOf(pipe)),
                                surroundings::conductivityAround)))
                .toList();
    }

    @Override
    public void addLosses(double[] values, Moment moment, double[] losses) {
        capacityRate = pipe.capacityRate(circuit, moment);
        heat = 0;
        tooFine = false;
        if (capacityRate > 0) {
            Arrays.setAll(approach, i -> approachAt(stations.get(i)));
            heat = march(
                    values,
                    pipe.inlet().at(moment, circuit.inlet()),
                    capacityRate,
                    approach,
                    (i, concrete, water) -> stations.get(i)
                            .spot()
                            .spread(capacityRate * approach[i] * (concrete - water), losses, numbering, field));
        }
    }

    @Override
    public void addSlopes(FieldMatrix slopes) {
        rateInSlopes = capacityRate;
        approachInSlopes = approach.clone();
        for (int i = 0; i < approach.length && capacityRate > 0; i++) {
            stations.get(i).spot().addSlope(capacityRate * approach[i], slopes, field);
        }
    }

    @Override
    public boolean hasDistantSlopes() {
        return rateInSlopes > 0;
    }

    @Override
    public void addDistantChange(double[] change, double[] losses) {
        march(
                change,
                0,
                rateInSlopes,
                approachInSlopes,
                (i, concrete, water) -> stations.get(i)
                        .spot()
                        .spread(-rateInSlopes * approachInSlopes[i] * water, losses, numbering, field));
    }

    @Override
    public void addFlows(double[] correction, Totals.Flows flows) {
        flows.add(
                total,
                field,
                heat
                        + (hasDistantSlopes()
                                ? march(correction, 0, rateInSlopes, approachInSlopes, (i, concrete, water) -> {})
                                : 0));
    }

    @Override
    public void forEachTarget(Moment moment, ObjDoubleConsumer<Integer> action) {
        if (pipe.capacityRate(circuit, moment) > 0) {
            action.accept(
                    numbering.of(stations.get(0).spot().nodes()[0], field),
                    pipe.inlet().at(moment, circuit.inlet()));
        }
    }

    @Override
    public void report(Findings findings) {
        String name = "the pipe " + Names.quoted(pipe.name());
        if (wasTooFine) {
            findings.warn(
                    pipe.place(),
                    name + " takes too little heat, since elements on it are smaller than the pipe itself;"
                            + " make them about ten times its radius");
        }
        stations.stream()
                .filter(PipeResistances.Embedded::unresolved)
                .findFirst()
                .ifPresent(near -> findings.warn(
                        pipe.place(),
                        name + " is nearer to the surface at "
                                + Points.text(near.station().position(), 3)
                                + " m than the mesh can tell; refine the mesh there"));
    }

    void commit() {
        wasTooFine |= tooFine;
    }

    /** Returns the nodes from which the water takes heat. */
    IntStream nodes() {
        return stations.stream().map(PipeResistances.Embedded::spot).flatMapToInt(Discretization.Spot::weightedNodes);
    }

    private interface Visitor {
        void at(int station, double concrete, double water);
    }

    /** Follows the water from the inlet, and returns the heat that it has taken at the outlet. */
    private double march(double[] values, double inlet, double rate, double[] shares, Visitor visitor) {
        double warming = 0;
        for (int i = 0; i < shares.length; i++) {
            double concrete = stations.get(i).spot().interpolate(values, numbering, field);
            visitor.at(i, concrete, inlet + warming);
            warming += shares[i] * (concrete - inlet - warming);
        }
        return rate * warming;
    }

    private double approachAt(PipeResistances.Embedded embedded) {
        double around = conductivity.applyAsDouble(embedded.station());
        if (Double.isNaN(around)) {
            return 0;
        }
        double resistance = pipe.resistance() + embedded.gap() / around;
        tooFine |= resistance < LEAST_RESISTANCE / around;
        return -StrictMath.expm1(
                -embedded.spot().size() / Math.max(resistance, LEAST_RESISTANCE / around) / capacityRate);
    }
}
