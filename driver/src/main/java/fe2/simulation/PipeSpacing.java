package fe2.simulation;

import fe2.base.text.Findings;
import fe2.base.text.Names;
import fe2.lattice.Points;
import fe2.model.Pipe;
import fe2.model.mesh.Element;
import fe2.model.mesh.Mesh;
import fe2.model.mesh.Outline;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Checks that the mesh resolves the temperature between the legs of a pipe. The heat that the pipe takes, and so the
 * mean temperature, do not need that, but the peak lies between two legs.
 */
final class PipeSpacing {
    /** With fewer elements from leg to leg, the peak in young concrete was found up to 2 K off. */
    private static final double FEWEST_ELEMENTS = 3;

    private PipeSpacing() {}

    static void check(Mesh mesh, Pipe pipe, Findings findings) {
        for (Pipe.Circuit circuit : pipe.circuits()) {
            for (Pipe.Station station : circuit.stations()) {
                Optional<double[]> gap = toNextLeg(circuit, station, pipe.radius());
                if (gap.isPresent()
                        && FEWEST_ELEMENTS * width(mesh, station, gap.get()) > 1.001 * Points.length(gap.get())) {
                    findings.warn(
                            pipe.place(),
                            "the mesh is too coarse between the legs of " + Names.quoted(pipe.name()) + " near "
                                    + Points.text(station.position(), mesh.dimension())
                                    + " m: the pipe's heat and the mean temperature hold, but the peak between"
                                    + " two legs may be off by a few kelvin; give their spacing three elements or more");
                    return;
                }
            }
        }
    }

    /** Returns the way from a station to the nearest leg that runs beside it. */
    private static Optional<double[]> toNextLeg(Pipe.Circuit circuit, Pipe.Station station, double radius) {
        return circuit.legs().stream()
                .flatMap(leg -> {
                    double[] span = Points.minus(leg[1], leg[0]);
                    double share = Points.dot(Points.minus(station.position(), leg[0]), span) / Points.dot(span, span);
                    boolean beside = share >= 0
                            && share <= 1
                            && Math.abs(Points.dot(span, station.direction())) > 0.9 * Points.length(span);
                    return beside
                            ? Stream.of(Points.minus(Points.plus(leg[0], share, span), station.position()))
                            : Stream.empty();
                })
                .filter(way -> Points.length(way) > radius)
                .min(Comparator.comparingDouble(Points::length));
    }

    /** Returns how far the longest edge of a station's element reaches along a way. */
    private static double width(Mesh mesh, Pipe.Station station, double[] way) {
        Element element = mesh.elements().get(station.around()[0]);
        IntToDoubleFunction along =
                node -> Points.dot(way, Points.at(mesh.position(), element.nodes()[node])) / Points.length(way);
        return Outline.faces(element.type()).stream()
                .flatMapToDouble(face -> IntStream.range(1, face.length)
                        .mapToDouble(i -> Math.abs(along.applyAsDouble(face[i]) - along.applyAsDouble(face[i - 1]))))
                .max()
                .orElseThrow();
    }
}
