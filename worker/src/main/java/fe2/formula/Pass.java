package fe2.formula;

/** A loop over one chunk of an {@link Evaluator}'s entries. */
interface Pass {
    /** Takes the first entry of the chunk, and their number, which is a multiple of the lanes. */
    void run(double[] memory, int start, int count);
}
