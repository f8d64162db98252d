package fe2.formula;

import fe2.simd.Arena;
import fe2.simd.Kernel;
import java.util.List;

/** Evaluates formulas at many sites that each have their own values of the variables. */
public final class Sweep {
    private final Evaluator evaluator;
    private final double[] memory;

    public Sweep(List<Formula> outputs, List<Variable> variables, int sites) {
        this(Program.compile(outputs, List.of(), variables), sites);
    }

    public Sweep(Program program, int sites) {
        Arena arena = new Arena();
        evaluator = new Evaluator(program, Kernel.preferred(), sites, 1, arena);
        memory = arena.allocate();
    }

    public void set(int variable, int site, double value) {
        memory[evaluator.input(variable) + site] = value;
    }

    public void set(int variable, double[] values) {
        System.arraycopy(values, 0, memory, evaluator.input(variable), values.length);
    }

    public void run() {
        evaluator.run(memory);
    }

    public double get(int output, int site) {
        return memory[evaluator.output(output) + site];
    }

    public void get(int output, double[] values) {
        System.arraycopy(memory, evaluator.output(output), values, 0, values.length);
    }
}
