package fe2.solver.body;

/** What conduction would take from a node under suction if its pressure alone changed, since the last evaluation. */
public interface OwnOutflow {
    /** For a body that knows no better than its matrix. */
    OwnOutflow UNKNOWN = new OwnOutflow() {
        @Override
        public double change(int node, double pressure) {
            return 0;
        }

        @Override
        public double slope(int node) {
            return 0;
        }
    };

    double change(int node, double pressure);

    /** Returns the slope of that change where it is zero. */
    double slope(int node);
}
