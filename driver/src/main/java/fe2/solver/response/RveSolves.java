package fe2.solver.response;

import fe2.rve.PointFluxes;
import fe2.rve.PointStates;
import java.util.List;

/** Solves some RVE problems, each for any number of points, all at once. */
public interface RveSolves {
    /** Takes the points of each problem, and returns their answers. */
    List<PointFluxes> solve(List<PointStates> points);
}
