package fe2.formula;

/** One operation over ranges of an array. */
interface ArrayMath {
    /** Reads the operands from {@code a}, {@code b} and {@code c} on. The count is a multiple of the lanes. */
    void apply(Operation operation, double[] memory, int a, int b, int c, int result, int count);

    /** Fills a range with the values from one on, each of them once for every lane. */
    void repeat(double[] values, int first, double[] memory, int result, int count);
}
