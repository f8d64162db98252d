package fe2.solver.balance;

/**
 * A node on faces that are open to the air. Its pressure stays between zero and a limit to the suction, and at either it is held.
 *
 * @param evaporation what it loses between them, in kg/s
 * @param lowest the pressure at that limit
 */
record Outlet(int unknown, double evaporation, double lowest) {
    /** In the order of their pressures. */
    enum State {
        /** The soil itself is drier than the limit, and nothing evaporates. */
        DRY,
        AT_LIMIT,
        OPEN,
        WET
    }

    /** Returns the outlet of a node that lies on the faces of this one and of another. */
    Outlet and(Outlet other) {
        return new Outlet(unknown, evaporation + other.evaporation, Math.max(limit(), other.limit()));
    }

    State stateAt(double pressure) {
        return pressure >= 0
                ? State.WET
                : pressure > limit() ? State.OPEN : pressure < limit() ? State.DRY : State.AT_LIMIT;
    }

    /** Returns the state that follows from a solution: its pressure here, within some slack, and the inflow that holding it takes. */
    State next(State state, double pressure, double slack, double inflow) {
        return switch (state) {
            case WET -> inflow > 0 ? State.OPEN : state;
            case OPEN -> pressure > slack ? State.WET : pressure < limit() - slack ? State.AT_LIMIT : state;
            case AT_LIMIT -> inflow > 0 ? State.DRY : -inflow > evaporation ? State.OPEN : state;
            case DRY -> pressure > limit() + slack ? State.AT_LIMIT : state;
        };
    }

    /** Without evaporation there is none. */
    private double limit() {
        return evaporation > 0 ? lowest : Double.NEGATIVE_INFINITY;
    }
}
