package fe2.solver.body;

import fe2.law.Field;

/** How conduction sees the pressure while a free surface is being looked for. */
public final class SuctionView {
    private double share = 1;
    private boolean lagging;

    /** Returns the value that the law is given for one of a field. */
    public double seen(Field field, double value) {
        return field.hasSuction() && value < 0 ? share * value : value;
    }

    /** Returns what the slope of the flux against a field is multiplied by. */
    public double slope(Field field, double value) {
        return !field.hasSuction() ? 1 : lagging ? 0 : value < 0 ? share : 1;
    }

    /** Returns a view that keeps the present share. */
    public SuctionView copy() {
        SuctionView copy = new SuctionView();
        copy.share = share;
        return copy;
    }

    /** Returns whether all slopes count in full. */
    public boolean isPlain() {
        return share == 1 && !lagging;
    }

    public boolean isSoftened() {
        return share < 1;
    }

    public void soften(double shareOfSuction) {
        share = shareOfSuction;
    }

    public void lag(boolean lags) {
        lagging = lags;
    }
}
