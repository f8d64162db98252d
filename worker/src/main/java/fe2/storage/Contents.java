package fe2.storage;

import java.io.Serializable;

/**
 * For some sites, what a unit volume stores and gains of each field, the slopes of both against every field, the
 * degrees of the reactions, and the equivalent age of the first. Each of these is a row with a number for every site.
 */
public final class Contents implements Serializable {
    private final int fields;
    private final double[][] rows;

    public Contents(StorageLaw law, int sites) {
        fields = law.fields;
        rows = new double[2 * fields * (fields + 1) + law.reactions + 1][sites];
    }

    /** Copies all sites of other contents into these. */
    public void paste(int first, Contents part) {
        for (int row = 0; row < rows.length; row++) {
            System.arraycopy(part.rows[row], 0, rows[row], first, part.rows[row].length);
        }
    }

    /** Sets one site to the mean of other contents, with weights that add up to one. */
    public void setMean(int site, Contents each, double[] weights) {
        for (int row = 0; row < rows.length; row++) {
            double sum = 0;
            for (int i = 0; i < weights.length; i++) {
                sum += weights[i] * each.rows[row][i];
            }
            rows[row][site] = sum;
        }
    }

    public double[] stored(int field) {
        return amount(field);
    }

    /** Returns the slope of a stored amount against a field, including what that field does to the reactions. */
    public double[] capacity(int field, int against) {
        return slope(field, against);
    }

    public double[] source(int field) {
        return amount(fields + field);
    }

    public double[] sourceSlope(int field, int against) {
        return slope(fields + field, against);
    }

    public double[] degree(int reaction) {
        return rows[2 * fields * (fields + 1) + reaction];
    }

    /**
     * Returns the seconds that the first reaction would have needed at the fields' reference values: 20 °C and
     * saturation.
     */
    public double[] equivalentAge() {
        return rows[rows.length - 1];
    }

    double[] amount(int amount) {
        return rows[amount * (fields + 1)];
    }

    double[] slope(int amount, int against) {
        return rows[amount * (fields + 1) + 1 + against];
    }
}
