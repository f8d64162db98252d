package fe2.solver.stepping;

import fe2.solver.algebra.Parallel;

/** Linear combinations of arrays. */
final class Linear {
    private Linear() {}

    /** Returns a + factor b. */
    static double[] plus(double[] a, double factor, double[] b) {
        double[] sum = new double[a.length];
        Parallel.ranges(sum.length, (first, end) -> {
            for (int i = first; i < end; i++) {
                sum[i] = a[i] + factor * b[i];
            }
        });
        return sum;
    }

    static double[] times(double factor, double[] a) {
        double[] product = new double[a.length];
        Parallel.ranges(product.length, (first, end) -> {
            for (int i = first; i < end; i++) {
                product[i] = factor * a[i];
            }
        });
        return product;
    }
}
