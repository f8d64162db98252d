package fe2.solver.discrete;

import fe2.model.mesh.Bounds;
import fe2.model.values.Load;
import fe2.model.values.Locus;
import fe2.model.values.Span;
import fe2.model.values.TimeRule;
import fe2.solver.algebra.Parallel;
import fe2.solver.body.Discretization;
import java.util.List;

/** Control volumes or their faces, which are so small that a load is taken at one point of each. */
record SpotExtent(int[] nodes, List<Discretization.Spot> spots) implements Discretization.Extent {
    SpotExtent(List<Discretization.Spot> spots) {
        this(spots.stream().mapToInt(spot -> spot.nodes()[0]).toArray(), spots);
    }

    @Override
    public double[] shares(Load density, Span span) {
        TimeRule inTime = new TimeRule(
                density,
                span,
                Locus.of(Bounds.around(
                        spots.stream().map(spot -> spot.site().position()).toList())));
        return Parallel.setAll(
                new double[nodes.length],
                i -> spots.get(i).size() * inTime.of(density, spots.get(i).site()));
    }
}
