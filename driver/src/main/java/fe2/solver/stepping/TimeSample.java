package fe2.solver.stepping;

/** Unknowns at a time, which count for so many seconds towards the equivalent age of the reactions. */
public record TimeSample(double time, double[] unknowns, double duration) {}
