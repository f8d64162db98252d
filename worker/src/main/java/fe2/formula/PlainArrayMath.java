package fe2.formula;

/** Array arithmetic, one number at a time. */
final class PlainArrayMath implements ArrayMath {
    @Override
    public void apply(Operation operation, double[] memory, int a, int b, int c, int result, int count) {
        for (int i = 0; i < count; i++) {
            memory[result + i] = operation.apply(memory[a + i], memory[b + i], memory[c + i]);
        }
    }

    @Override
    public void repeat(double[] values, int first, double[] memory, int result, int count) {
        System.arraycopy(values, first, memory, result, count);
    }
}
