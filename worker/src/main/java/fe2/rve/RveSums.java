package fe2.rve;

/**
 * Sums the answers of the RVEs in a workspace. With the drops D_i that unit gradients cause in the converged matrix, and the flow
 * Q = -S j of each conduit: f_i = -Σ Q D_i / V, and -∂f_i/∂a_k = Σ c D_i D_k / V with the conductance c, and ∂f_i/∂u = -Σ (∂Q/∂u)
 * D_i / V.
 */
final class RveSums {
    private final Workspace work;
    private final double perVolume;
    private final double[][] tensors;
    private final double[][] flows;

    /** For each field and lane, the slope of a linear problem's tensor, or that of the flux. */
    private final double[][][] slopes;

    RveSums(Workspace work) {
        this.work = work;
        perVolume = 1 / work.network.volume;
        tensors = new double[work.lanes][PointFluxes.TENSOR];
        flows = new double[work.lanes][3];
        slopes = new double[work.problem.fields][work.lanes][PointFluxes.TENSOR];
    }

    /** Sums the tensor and the flux of each lane, both times the volume. */
    void take() {
        work.loops.tensor(work.memory, work.conductances(), work.correctors, work.sums);
        for (int lane = 0; lane < work.lanes; lane++) {
            work.sums(lane, tensors[lane]);
        }
        if (!isLinear()) {
            work.loops.vector(work.memory, work.law.output(RveProblem.FLOW), work.correctors, work.sums);
        }
        for (int lane = 0; lane < work.lanes; lane++) {
            if (isLinear()) {
                PointFluxes.contract(
                        tensors[lane], gradient(lane, 0), gradient(lane, 1), gradient(lane, 2), flows[lane], 0);
            } else {
                work.sums(lane, flows[lane]);
            }
        }
    }

    /** Gives the point of each lane what has been taken, and its sensitivities. */
    void answer(PointStates states, int[] points, PointFluxes fluxes) {
        for (int lane = 0; lane < points.length; lane++) {
            fluxes.setConductivity(points[lane], perVolume, tensors[lane]);
            fluxes.setFlux(points[lane], -perVolume, flows[lane]);
        }
        for (int field = 0; field < work.problem.fields; field++) {
            if (!work.problem.reads(field)) {
                continue;
            }
            if (isLinear()) {
                work.loops.tensor(
                        work.memory, work.law.output(RveProblem.CONDUCTANCE + 1 + field), work.correctors, work.sums);
            } else {
                work.loops.vector(
                        work.memory, work.law.output(RveProblem.FLOW + 1 + field), work.correctors, work.sums);
            }
            for (int lane = 0; lane < points.length; lane++) {
                if (isLinear()) {
                    fluxes.setLinearSensitivity(
                            points[lane], field, states, perVolume, work.sums(lane, slopes[field][lane]));
                } else {
                    fluxes.setSensitivity(points[lane], field, -perVolume, work.sums(lane, slopes[field][lane]));
                }
            }
        }
    }

    boolean isLinear() {
        return !work.problem.isNonlinear();
    }

    double[] tensor(int lane) {
        return tensors[lane];
    }

    /** Returns the slope of a linear problem's tensor, as it was last answered. */
    double[] slope(int field, int lane) {
        return slopes[field][lane];
    }

    double gradient(int lane, int axis) {
        return work.memory[work.gradient + axis * work.lanes + lane];
    }

    double fluxSize(int lane) {
        return Math.max(Math.abs(flows[lane][0]), Math.max(Math.abs(flows[lane][1]), Math.abs(flows[lane][2])));
    }

    /** Returns the power that the conduits dissipate, which is that of the flux and the gradient. */
    double power(int lane) {
        return flows[lane][0] * gradient(lane, 0)
                + flows[lane][1] * gradient(lane, 1)
                + flows[lane][2] * gradient(lane, 2);
    }
}
