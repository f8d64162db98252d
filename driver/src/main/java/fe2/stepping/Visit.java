package fe2.stepping;

/** Unknowns that count for so many seconds towards the equivalent age of the reactions. */
public record Visit(double[] unknowns, double duration) {}
