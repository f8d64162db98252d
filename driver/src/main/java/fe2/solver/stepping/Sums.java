package fe2.solver.stepping;

import java.util.Arrays;

/** Linear combinations of arrays. */
final class Sums {
    private Sums() {}

    /** Returns a + factor b. */
    static double[] plus(double[] a, double factor, double[] b) {
        double[] sum = new double[a.length];
        for (int i = 0; i < sum.length; i++) {
            sum[i] = a[i] + factor * b[i];
        }
        return sum;
    }

    static double[] times(double factor, double[] a) {
        double[] product = new double[a.length];
        Arrays.setAll(product, i -> factor * a[i]);
        return product;
    }
}
