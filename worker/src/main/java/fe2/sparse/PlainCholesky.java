package fe2.sparse;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The right-looking panel factorization, one matrix at a time. */
final class PlainCholesky implements Cholesky {
    private final FactorPattern pattern;
    private final double[] product;

    PlainCholesky(FactorPattern pattern) {
        this.pattern = pattern;
        product = new double
                [IntStream.range(0, pattern.panels()).map(pattern::height).max().orElse(0)];
    }

    @Override
    public void factorize(double[] m, int factor) {
        for (int panel = 0; panel < pattern.panels(); panel++) {
            int height = pattern.height(panel);
            for (int j = 0; j < height; j++) {
                update(m, factor, panel, j);
                if (j < pattern.width(panel)) {
                    int column = factor + pattern.firstEntry[panel] + j * height;
                    double reciprocal = 1 / Math.sqrt(m[column + j]);
                    m[column + j] = reciprocal;
                    for (int i = j + 1; i < height; i++) {
                        m[column + i] *= reciprocal;
                    }
                }
            }
        }
    }

    /** Subtracts what the panel's finished columns contribute to the column of its row j. */
    private void update(double[] m, int factor, int panel, int j) {
        int height = pattern.height(panel);
        Arrays.fill(product, j, height, 0);
        for (int k = 0; k < Math.min(j, pattern.width(panel)); k++) {
            int column = factor + pattern.firstEntry[panel] + k * height;
            double multiplier = m[column + j];
            for (int i = j; i < height; i++) {
                product[i] += m[column + i] * multiplier;
            }
        }
        int target = factor + pattern.targetColumn[pattern.firstRow[panel] + j];
        int list = pattern.targetList[pattern.firstRow[panel] + j];
        for (int i = j; i < height; i++) {
            m[target + pattern.offsets[list + i]] -= product[i];
        }
    }

    @Override
    public void solve(double[] m, int factor, int sides) {
        for (int side = 0; side < SIDES; side++) {
            for (int panel = 0; panel < pattern.panels(); panel++) {
                for (int j = 0; j < pattern.width(panel); j++) {
                    forward(m, factor, sides + side, panel, j);
                }
            }
            for (int panel = pattern.panels() - 1; panel >= 0; panel--) {
                for (int j = pattern.width(panel) - 1; j >= 0; j--) {
                    backward(m, factor, sides + side, panel, j);
                }
            }
        }
    }

    private void forward(double[] m, int factor, int side, int panel, int j) {
        int first = pattern.firstRow[panel];
        int column = factor + pattern.targetColumn[first + j];
        int own = side + SIDES * pattern.rows[first + j];
        m[own] *= m[column + j];
        for (int i = j + 1; i < pattern.height(panel); i++) {
            m[side + SIDES * pattern.rows[first + i]] -= m[column + i] * m[own];
        }
    }

    private void backward(double[] m, int factor, int side, int panel, int j) {
        int first = pattern.firstRow[panel];
        int column = factor + pattern.targetColumn[first + j];
        int own = side + SIDES * pattern.rows[first + j];
        double sum = m[own];
        for (int i = j + 1; i < pattern.height(panel); i++) {
            sum -= m[column + i] * m[side + SIDES * pattern.rows[first + i]];
        }
        m[own] = sum * m[column + j];
    }
}
