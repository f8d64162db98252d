package fe2.solver.stepping;

/**
 * A system at one time.
 *
 * @param amounts what is stored at each unknown, and then the running totals
 * @param rates the rates of the amounts, which for the totals are the flows at this time
 * @param carried what a scheme carries from step to step besides these
 */
public record TimeLevel(double time, double[] unknowns, double[] amounts, double[] rates, double[] carried) {
    TimeLevel withRates(double[] others) {
        return new TimeLevel(time, unknowns, amounts, others);
    }

    /** A time level of a scheme that carries nothing. */
    public TimeLevel(double time, double[] unknowns, double[] amounts, double[] rates) {
        this(time, unknowns, amounts, rates, new double[0]);
    }
}
