package fe2.formula;

import fe2.simd.Arena;
import fe2.simd.Kernel;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Runs a program over all its sites, a cache-sized chunk at a time, and allocates nothing while it does.
 *
 * <p>It may run several problems side by side: entry {@code site * lanes + lane} of an input or output belongs to
 * that site in that problem. Inputs, outputs and scratch space lie in the caller's arena.
 */
public final class Evaluator {
    private static final int CHUNK = 512;
    /** So many operations take about as long as writing and compiling the loops of a {@link Fusion} does. */
    private static final double WORTH_FUSING = 3e8;

    private static final Operation[] OPERATIONS = Operation.values();

    private final Program program;
    private final ArrayMath math;
    private final int lanes;
    private final int width;
    private final int length;
    private final int chunk;

    /** Whether a value is the same at all sites, and so is computed once for each lane. */
    private final boolean[] uniform;
    /** Whether a uniform value is read by a loop over the sites. */
    private final boolean[] broadcast;
    /** Whether a value depends on a variable that each site has for itself. */
    private final boolean[] follows;
    /** Whether a value is read by one that does. */
    private final boolean[] updated;

    /** 1 for a value that is stored for all sites, 0 for one that is stored for a chunk. */
    private final int[] whole;

    private final int[] place;
    private final double[] scalars;
    private boolean loaded;

    /** The passes of {@link #run}, and those of {@link #update}. */
    private List<Pass> all;

    private List<Pass> following;

    /** The operations that are left before the steps are fused. */
    private double untilFused;

    public Evaluator(Program program, Kernel kernel, int sites, int lanes, Arena arena) {
        this.program = program;
        this.math = kernel == Kernel.VECTOR ? new VectorArrayMath() : new PlainArrayMath();
        this.lanes = lanes;
        width = kernel.lanes();
        length = Math.toIntExact(((long) sites * lanes + width - 1) / width * width);
        chunk = Math.min(CHUNK, length);
        int values = program.firstStep() + program.steps.length / Program.STEP;
        uniform = new boolean[values];
        broadcast = new boolean[values];
        follows = new boolean[values];
        updated = new boolean[values];
        whole = new int[values];
        place = new int[values];
        scalars = new double[values * lanes];
        classify();
        lay(arena);
        all = passes(true, false);
        following = passes(false, false);
        untilFused = kernel == Kernel.VECTOR ? WORTH_FUSING : Double.POSITIVE_INFINITY;
    }

    /** Returns where the caller puts a variable that each site has for itself. */
    public int input(int variable) {
        return place[program.shared + variable];
    }

    /** Returns where an output is found. The caller must not change it. */
    public int output(int output) {
        return place[program.outputs[output]];
    }

    /** Sets a variable that the sites of one problem share. */
    public void share(int variable, int lane, double value) {
        scalars[variable * lanes + lane] = value;
    }

    /** Evaluates the outputs. The memory must be the same array in every call. */
    public void run(double[] memory) {
        run(memory, length);
    }

    /** Evaluates at least the first so many entries of the outputs. */
    void run(double[] memory, int entries) {
        if (!loaded) {
            loadFixed(memory);
        }
        for (int value = 0; value < program.shared; value++) {
            spread(value, memory);
        }
        for (int value = program.firstStep(); value < place.length; value++) {
            if (uniform[value]) {
                computeUniform(value);
                spread(value, memory);
            }
        }
        runChunks(memory, Math.min(length, (entries + width - 1) / width * width), all);
    }

    /** Evaluates the outputs again, when only the sites' own variables have changed since {@link #run}. */
    public void update(double[] memory) {
        runChunks(memory, length, following);
    }

    /** Changes to fused loops, as it does by itself once it has worked for long enough. It needs the vector kernel. */
    void fuse() {
        all = passes(true, true);
        following = passes(false, true);
        untilFused = Double.POSITIVE_INFINITY;
    }

    private void runChunks(double[] memory, int end, List<Pass> passes) {
        for (int start = 0; start < end; start += chunk) {
            for (Pass pass : passes) {
                pass.run(memory, start, Math.min(chunk, end - start));
            }
        }
        untilFused -= (double) end * passes.size();
        if (untilFused < 0) {
            fuse();
        }
    }

    /** Takes whether all values are computed, or only those that follow the sites' own variables. */
    private List<Pass> passes(boolean everything, boolean fused) {
        Stream<Pass> columns = IntStream.range(program.firstColumn(), program.firstStep())
                .filter(value -> whole[value] == 0 && (everything || updated[value]))
                .mapToObj(value -> (memory, start, count) -> math.repeat(
                        program.columns[value - program.firstColumn()], start / lanes, memory, place[value], count));
        List<Step> steps = IntStream.range(program.firstStep(), place.length)
                .filter(value -> everything ? !uniform[value] : follows[value])
                .mapToObj(value -> new Step(
                        operation(value),
                        IntStream.range(0, Program.STEP - 1)
                                .mapToObj(i -> slot(operand(value, i)))
                                .toList(),
                        slot(value)))
                .toList();
        return Stream.concat(
                        columns,
                        fused ? Fusion.of(steps, math).stream() : steps.stream().map(step -> step.alone(math)))
                .toList();
    }

    private Step.Slot slot(int value) {
        return new Step.Slot(
                value,
                place[value],
                uniform[value] ? Step.Extent.UNIFORM : whole[value] == 1 ? Step.Extent.WHOLE : Step.Extent.CHUNK);
    }

    private void computeUniform(int value) {
        for (int lane = 0; lane < lanes; lane++) {
            scalars[value * lanes + lane] = operation(value)
                    .apply(
                            scalars[operand(value, 0) * lanes + lane],
                            scalars[operand(value, 1) * lanes + lane],
                            scalars[operand(value, 2) * lanes + lane]);
        }
    }

    private void spread(int value, double[] memory) {
        if (broadcast[value]) {
            int end = whole[value] == 1 ? length : chunk;
            System.arraycopy(scalars, value * lanes, memory, place[value], lanes);
            for (int filled = lanes; filled < end; filled *= 2) {
                System.arraycopy(memory, place[value], memory, place[value] + filled, Math.min(filled, end - filled));
            }
        }
    }

    private void loadFixed(double[] memory) {
        for (int i = 0; i < program.constants.length; i++) {
            int value = program.firstConstant() + i;
            Arrays.fill(scalars, value * lanes, (value + 1) * lanes, program.constants[i]);
            spread(value, memory);
        }
        for (int i = 0; i < program.columns.length; i++) {
            double[] column = program.columns[i];
            for (int entry = 0; entry < length * whole[program.firstColumn() + i]; entry++) {
                memory[place[program.firstColumn() + i] + entry] = column[Math.min(entry / lanes, column.length - 1)];
            }
        }
        loaded = true;
    }

    private void classify() {
        Arrays.fill(uniform, 0, program.shared, true);
        Arrays.fill(uniform, program.firstConstant(), program.firstColumn(), true);
        Arrays.fill(follows, program.shared, program.firstConstant(), true);
        Arrays.fill(whole, program.shared, program.firstConstant(), 1);
        // With a problem in each lane, a column would be many times as long, and crowd the cache.
        Arrays.fill(whole, program.firstColumn(), program.firstStep(), lanes > 1 && lanes == width ? 0 : 1);
        for (int value = program.firstStep(); value < place.length; value++) {
            uniform[value] = uniform[operand(value, 0)] && uniform[operand(value, 1)] && uniform[operand(value, 2)];
            for (int i = 0; i < Program.STEP - 1 && !uniform[value]; i++) {
                broadcast[operand(value, i)] = uniform[operand(value, i)];
                follows[value] |= follows[operand(value, i)];
            }
            for (int i = 0; i < Program.STEP - 1 && follows[value]; i++) {
                // What an update reads but does not compute must still be there.
                int read = operand(value, i);
                whole[read] |= follows[read] || uniform[read] || read < program.firstStep() ? 0 : 1;
                updated[read] = true;
            }
        }
        for (int output : program.outputs) {
            whole[output] = 1;
            broadcast[output] = uniform[output];
        }
    }

    /** Places the values. A chunk is used again once its value has been read for the last time. */
    private void lay(Arena arena) {
        int[] lastUse = new int[place.length];
        for (int value = program.firstStep(); value < place.length; value++) {
            for (int i = 0; i < Program.STEP - 1; i++) {
                lastUse[operand(value, i)] = value;
            }
        }
        Deque<Integer> free = new ArrayDeque<>();
        for (int value = 0; value < place.length; value++) {
            if (whole[value] == 1) {
                place[value] = arena.reserve(length);
            } else if (broadcast[value]) {
                place[value] = arena.reserve(chunk);
            } else if (!uniform[value]) {
                place[value] = free.isEmpty() ? arena.reserve(chunk) : free.pop();
            }
            for (int i = 0; i < Program.STEP - 1 && value >= program.firstStep(); i++) {
                int read = operand(value, i);
                if (lastUse[read] == value && whole[read] == 0 && !uniform[read]) {
                    free.push(place[read]);
                    lastUse[read] = -1;
                }
            }
        }
    }

    private Operation operation(int value) {
        return OPERATIONS[program.steps[(value - program.firstStep()) * Program.STEP]];
    }

    private int operand(int value, int index) {
        return program.steps[(value - program.firstStep()) * Program.STEP + 1 + index];
    }
}
