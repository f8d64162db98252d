package fe2.solver.response;

import fe2.law.Field;
import fe2.model.Rve;
import fe2.rve.PointFluxes;
import fe2.rve.PointStates;

/** The integration points that share one RVE, for one field: their states go in and their fluxes come out. */
public record PointSet(Rve rve, Field field, PointStates states, PointFluxes fluxes) {
    public PointSet(Rve rve, Field field, int points) {
        this(
                rve,
                field,
                new PointStates(rve.law().fields().size(), points),
                new PointFluxes(rve.law().fields().size(), points));
    }
}
