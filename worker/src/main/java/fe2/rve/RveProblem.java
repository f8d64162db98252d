package fe2.rve;

import fe2.formula.Formula;
import fe2.formula.Program;
import fe2.formula.Variable;
import fe2.lattice.Lattice;
import fe2.law.Law;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The conduction of one field through one lattice: everything about an RVE that is the same at every point. */
public final class RveProblem implements Serializable {
    /** The output of {@link #law} with the slope of a conduit's flow against the drop along it. */
    static final int CONDUCTANCE = 0;

    /** A core's usual rate in a factorization, and what a solve costs for each conduit besides. */
    private static final double FLOPS = 30e9;

    private static final double CONDUIT_SECONDS = 1e-8;

    final Network network;
    final int fields;
    /**
     * The conductance, and then for a linear problem its slope against each field. For a nonlinear one follow the
     * flow -S j, and that flow's slope against each field.
     */
    final Program law;

    /** For a nonlinear problem, a {@link SpanningTree} of the conduits' shapes. */
    final int[] tree;

    private final boolean nonlinear;
    private transient @Nullable Expansions expansions;

    /** Takes the conductivity λ of the conduits, as a formula of the fields and perhaps of {@link Law#GRADIENT}. */
    public RveProblem(Lattice lattice, Network network, Formula conductivity, List<Variable> fields) {
        this(lattice, network, conductivity, fields, List.of());
    }

    /** Also takes the inputs that each point has for itself, and against which no slope is wanted. */
    public RveProblem(
            Lattice lattice, Network network, Formula conductivity, List<Variable> fields, List<Variable> inputs) {
        this.network = network;
        this.fields = fields.size();
        ConduitFlux flux = new ConduitFlux(conductivity);
        nonlinear = flux.isNonlinear();
        Formula area = Formula.column("area", lattice.area());
        Formula shape = area.over(Formula.column("length", network.length));
        tree = nonlinear ? SpanningTree.of(network, shape::at) : new int[0];
        List<Formula> outputs = nonlinear
                ? Stream.concat(Stream.of(shape.times(flux.tangent())), flux.flowWithSlopes(area, fields).stream())
                        .toList()
                : flux.conductanceWithSlopes(shape, fields);
        law = Program.compile(
                outputs,
                Stream.concat(fields.stream(), inputs.stream()).toList(),
                nonlinear ? List.of(Law.GRADIENT) : List.of());
    }

    /** Returns whether the flux is nonlinear in the gradient, so that the RVE needs Newton iterations of its own. */
    public boolean isNonlinear() {
        return nonlinear;
    }

    /** Returns how many numbers a point keeps for its next solve. A linear problem needs none. */
    public int warmStartLength() {
        return nonlinear ? WarmStart.length(network.nodes, fields) : 0;
    }

    /** Returns the warm starts of a range of the points in a batch that the first release has saved. */
    public double[] warmStartsFromFirstRelease(double[] old, int first, int end) {
        return nonlinear ? WarmStart.fromFirstRelease(old, first, end, network.nodes, fields) : new double[0];
    }

    /** Returns the memory of one thread's solver with eight lanes, without making one. */
    public long workspaceBytes() {
        return 8L
                * Double.BYTES
                * (network.stencil().pattern().entries()
                        + 12L * network.nodes
                        + (long) network.conduits() * (4 + law.outputCount()));
    }

    /** Returns about how long a usual core takes for one point. */
    public double expectedSeconds() {
        return (nonlinear ? 3 : 1) * (network.flops() / FLOPS + network.conduits() * CONDUIT_SECONDS);
    }

    public Network network() {
        return network;
    }

    public int fields() {
        return fields;
    }

    /** Returns the time that this JVM has spent on the boxes of an {@link Atlas}. */
    public double setUpSeconds() {
        return expansions().seconds();
    }

    /** Returns the memory that its threads share for them. */
    public double sharedBytes() {
        return expansions().bytes(network);
    }

    synchronized Expansions expansions() {
        expansions = Objects.requireNonNullElseGet(expansions, Expansions::new);
        return expansions;
    }
}
