package fe2.solver.fem;

import fe2.model.Pipe;
import fe2.model.mesh.Subdivision;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.apache.commons.lang3.ArrayUtils;
import org.jspecify.annotations.Nullable;

/** The thermal conductivity round the pipes, as the last evaluation has found it. */
final class PipeSurroundings {
    private final Geometry geometry;
    private final Subdivision subdivision;
    private final int field;

    /** The mean tensor of each element that a pipe has round it. */
    private final double[] @Nullable [] tensors;

    PipeSurroundings(Geometry geometry, Conduction conduction, int field) {
        this.geometry = geometry;
        this.field = field;
        subdivision = geometry.subdivision;
        List<Pipe> pipes = geometry.model.pipes();
        tensors =
                new double[pipes.isEmpty() ? 0 : subdivision.pieces().elements().size()][];
        pipes.stream()
                .flatMap(pipe -> pipe.circuits().stream())
                .flatMap(circuit -> circuit.stations().stream())
                .flatMapToInt(station -> Arrays.stream(station.around()))
                .forEach(element -> tensors[subdivision.firstPiece()[element]] = new double[9]);
        if (!pipes.isEmpty()) {
            conduction.watch(this::note);
        }
    }

    /** Returns the mean in the plane across the pipe, or NaN for a station that is not yet embedded. */
    double conductivityAround(Pipe.Station station) {
        if (station.lift() >= geometry.lifts()) {
            return Double.NaN;
        }
        double sum = 0;
        for (int element : station.around()) {
            double[] tensor = Objects.requireNonNull(tensors[subdivision.firstPiece()[element]]);
            for (int i = 0; i < 3; i++) {
                for (int j = 0; j < 3; j++) {
                    sum += tensor[3 * i + j] * ((i == j ? 1 : 0) - station.direction()[i] * station.direction()[j]);
                }
            }
        }
        return sum / 2 / station.around().length;
    }

    private void note(BatchPoints points) {
        int own = ArrayUtils.indexOf(points.numberOf, field);
        for (int member = 0; own >= 0 && member < points.batch().count(); member++) {
            double[] tensor = tensors[points.batch().elements()[member]];
            for (int ij = 0; tensor != null && ij < tensor.length; ij++) {
                int entry = ij;
                tensor[ij] = points.mean(member, slot -> points.conductivity(own, slot, entry / 3, entry % 3));
            }
        }
    }
}
