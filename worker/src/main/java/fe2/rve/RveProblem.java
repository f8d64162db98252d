package fe2.rve;

import fe2.formula.Formula;
import fe2.formula.Kinks;
import fe2.formula.Program;
import fe2.formula.Separation;
import fe2.formula.Variable;
import fe2.lattice.Lattice;
import fe2.law.Law;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The conduction of one field through one lattice: everything about an RVE that is the same at every point. */
public final class RveProblem implements Serializable {
    /** The output of {@link #law} with the slope of a conduit's flow against the drop along it. */
    static final int CONDUCTANCE = 0;

    /** The output of a nonlinear law with the conduits' flows. */
    static final int FLOW = 1;

    /** A core's usual rate in a factorization, and what a solve costs for each conduit besides. */
    private static final double FLOPS = 30e9;

    private static final double CONDUIT_SECONDS = 1e-8;

    /** What a substitution with a shared factor costs a point, for each entry of that factor. */
    private static final double ENTRY_SECONDS = 2.5e-10;

    private static final int NEWTON_ITERATIONS = 4;

    final Network network;
    final int fields;
    /**
     * The conductance, and then for a linear problem its slope against each field. For a nonlinear one follow the
     * flow -S j, and that flow's slope against each field.
     */
    final Program law;

    /** Whether the law reads each of its variables. */
    private final boolean[] read;

    private final boolean kinked;

    /** The number of variables that do more than scale all conduits alike. */
    final int unevenVariables;

    private final boolean nonlinear;
    private transient @Nullable Expansions expansions;
    private transient @Nullable AnchorStore anchors;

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
        List<Variable> variables =
                Stream.concat(fields.stream(), inputs.stream()).toList();
        read = new boolean[variables.size()];
        IntStream.range(0, read.length)
                .forEach(i -> read[i] = conductivity.variables().contains(variables.get(i)));
        unevenVariables = Separation.of(conductivity).rest().variables().size();
        kinked = Kinks.awayFromZero(conductivity, Law.GRADIENT);
        List<Formula> outputs = nonlinear
                ? Stream.concat(Stream.of(shape.times(flux.tangent())), flux.flowWithSlopes(area, fields).stream())
                        .toList()
                : flux.conductanceWithSlopes(shape, fields);
        law = Program.compile(outputs, variables, nonlinear ? List.of(Law.GRADIENT) : List.of());
    }

    /** Returns whether the flux is nonlinear in the gradient, so that the RVE needs Newton iterations of its own. */
    public boolean isNonlinear() {
        return nonlinear;
    }

    /** Returns the memory of one thread's solver with eight lanes, without making one. */
    public long workspaceBytes() {
        return 8L
                * Double.BYTES
                * (network.stencil().pattern().entries()
                        + 15L * network.nodes
                        + (long) network.conduits() * (4 + law.outputCount()));
    }

    /** Returns about how long a usual core takes for one point without any shortcut. */
    public double expectedSeconds() {
        return (nonlinear ? NEWTON_ITERATIONS : 1) * factorizedSeconds();
    }

    /** Returns the same for one iteration with a factorization. */
    double factorizedSeconds() {
        return network.flops() / FLOPS + network.conduits() * CONDUIT_SECONDS;
    }

    /** Returns the same for one iteration from an anchor. */
    double iterationSeconds() {
        return network.stencil().pattern().entries() * ENTRY_SECONDS + network.conduits() * CONDUIT_SECONDS / 2;
    }

    boolean reads(int variable) {
        return read[variable];
    }

    /** Returns whether the flux depends on the value of any field. */
    boolean isSensitive() {
        return IntStream.range(0, fields).anyMatch(this::reads);
    }

    /** Returns whether the tangent may jump at some gradient. */
    boolean isKinked() {
        return kinked;
    }

    public Network network() {
        return network;
    }

    public int fields() {
        return fields;
    }

    /** Returns the time that this JVM has spent on boxes and anchors. */
    public double setUpSeconds() {
        return expansions().seconds() + anchors().seconds();
    }

    /** Returns the memory that its threads share for them. */
    public double sharedBytes() {
        return expansions().bytes(network) + anchors().size() * Anchor.bytes(this);
    }

    synchronized Expansions expansions() {
        expansions = Objects.requireNonNullElseGet(expansions, Expansions::new);
        return expansions;
    }

    synchronized AnchorStore anchors() {
        anchors = Objects.requireNonNullElseGet(anchors, AnchorStore::new);
        return anchors;
    }
}
