package fe2.formula;

import fe2.simd.Arena;
import fe2.simd.Kernel;
import java.util.List;

/** Evaluates formulas at many sites that each have their own values of the variables. */
public final class BulkEvaluator {
    private final Evaluator evaluator;
    private final double[] memory;

    public BulkEvaluator(List<Formula> outputs, List<Variable> variables, int sites) {
        this(Program.compile(outputs, List.of(), variables), sites);
    }

    public BulkEvaluator(Program program, int sites) {
        Arena arena = new Arena();
        evaluator = new Evaluator(program, Kernel.preferred(), sites, 1, arena);
        memory = arena.allocate();
    }

    public void set(int variable, int site, double value) {
        memory[evaluator.input(variable) + site] = value;
    }

    public void set(int variable, double[] values) {
        set(variable, values, 0, values.length);
    }

    /** Takes the values at so many sites from a place in an array. */
    public void set(int variable, double[] values, int first, int sites) {
        System.arraycopy(values, first, memory, evaluator.input(variable), sites);
    }

    public void run() {
        evaluator.run(memory);
    }

    /** Evaluates the first so many sites. */
    public void run(int sites) {
        evaluator.run(memory, sites);
    }

    public double get(int output, int site) {
        return memory[evaluator.output(output) + site];
    }

    public void get(int output, double[] values) {
        get(output, values, 0, values.length);
    }

    public void get(int output, double[] values, int first, int sites) {
        System.arraycopy(memory, evaluator.output(output), values, first, sites);
    }
}
