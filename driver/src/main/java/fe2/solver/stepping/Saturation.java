package fe2.solver.stepping;

/** What the solvers must know of pores that fill and drain. Full ones store nothing more, and dry ones conduct next to nothing. */
public interface Saturation {
    /** Returns a guess for a stage that suits its conditions, and in which no suction has been extrapolated far. */
    double[] start(double[] guess, Stage stage);

    /**
     * Returns the defect by which a step is judged. Under suction, the next node may fill at any time, so it is the one that
     * backward Euler would have left. When a node does fill, the pressure behind the front leaps, which no step could follow. So
     * the pressure in full pores is not judged then.
     */
    double[] defect(double[] ofFirstOrder, double[] actual, Step step);

    /** Returns by what factor a Newton step continues the last move of the pressures. It is negative if the step turns back. */
    double trend(double[] before, double[] now, double[] step);

    /** Returns some unknowns with all pores full. */
    double[] filled(double[] unknowns);

    /**
     * Returns for how long the rates that a level carries could go on, until a node under suction is as wet as it may be, or halfway
     * to its driest.
     */
    double longestCarry(TimeLevel level, double[] earlierUnknowns);
}
