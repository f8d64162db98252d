package fe2.solver.stepping;

/** Unknowns that count for so many seconds towards the equivalent age of the reactions. */
public record TimeSample(double[] unknowns, double duration) {}
