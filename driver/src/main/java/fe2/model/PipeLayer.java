package fe2.model;

import fe2.base.text.Place;
import fe2.lattice.Points;
import fe2.model.mesh.Locator;
import fe2.model.mesh.Mesh;
import fe2.model.values.Site;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntBinaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Lays pipes through a mesh: it cuts a path into stations, and finds the elements round each. */
public final class PipeLayer {
    /** The stations in the length of one element. */
    private static final int STATIONS = 6;

    private static final int RING = 12;

    private final Mesh mesh;

    private final Construction construction;
    private final IntPredicate hasTemperature;

    public PipeLayer(Mesh mesh, Construction construction, IntPredicate hasTemperature) {
        this.mesh = mesh;
        this.construction = construction;
        this.hasTemperature = hasTemperature;
    }

    /** Returns the element at a point, if there is one with a temperature. */
    public OptionalInt elementAt(double[] point) {
        return mesh.locator().find(point, element -> hasTemperature.test(element) ? 0 : 1).stream()
                .mapToInt(Locator.Hit::element)
                .filter(hasTemperature)
                .findFirst();
    }

    /**
     * Takes the corners of a path, or in 2D the points at which it crosses the section. It is refused where it leaves
     * the body.
     *
     * @param ownLift chooses among the lifts of its stations the one from whose pour its time counts
     */
    public Pipe.Circuit lay(
            List<double[]> path, double radius, IntFunction<Place> placeOfCorner, IntBinaryOperator ownLift) {
        List<double[][]> legs = new ArrayList<>();
        List<Pipe.Station> stations = new ArrayList<>();
        for (int corner = 0; corner < path.size(); corner++) {
            double[] end = path.get(corner);
            Place place = placeOfCorner.apply(corner);
            require(end, place);
            if (mesh.dimension() == 2) {
                double[] along = {0, 0, 1};
                legs.add(new double[][] {end, Points.plus(end, mesh.thickness(), along)});
                stations.add(station(end, along, mesh.thickness(), radius, place));
            } else if (corner > 0) {
                legs.add(new double[][] {path.get(corner - 1), end});
                march(path.get(corner - 1), end, radius, place, stations);
            }
        }
        double[] pours = construction.times();
        return new Pipe.Circuit(
                legs,
                stations,
                new Site(path.get(0)),
                pours[stations.stream().mapToInt(Pipe.Station::lift).min().orElseThrow()],
                pours[
                        stations.stream()
                                .mapToInt(Pipe.Station::lift)
                                .reduce(ownLift)
                                .orElseThrow()]);
    }

    /** Returns evenly spaced points on a circle round an axis, none of them on a plane of the coordinates. */
    public static List<double[]> ring(double[] centre, double[] axis, double radius) {
        double[] across = Points.cross(axis, Math.abs(axis[0]) < 0.9 ? new double[] {1, 0, 0} : new double[] {0, 1, 0});
        double[] u = Points.times(across, radius / Points.length(across));
        double[] v = Points.cross(axis, u);
        return IntStream.range(0, RING)
                .mapToDouble(i -> 2 * Math.PI * (i + 0.5) / RING)
                .mapToObj(angle -> Points.plus(Points.plus(centre, StrictMath.cos(angle), u), StrictMath.sin(angle), v))
                .toList();
    }

    private void march(double[] from, double[] to, double radius, Place place, List<Pipe.Station> stations) {
        double length = Points.distance(from, to);
        if (length == 0) {
            throw place.error("the path has the point " + Points.text(to, 3) + " m twice in a row");
        }
        double[] direction = Points.times(Points.minus(to, from), 1 / length);
        for (double done = 0; done < length * (1 - 1e-9); ) {
            double size = mesh.extent(
                            mesh.elements()
                                    .get(require(Points.plus(from, done + 1e-6 * (length - done), direction), place)),
                            direction)
                    / STATIONS;
            double piece = length - done < 1.5 * size ? length - done : size;
            stations.add(station(Points.plus(from, done + piece / 2, direction), direction, piece, radius, place));
            done += piece;
        }
    }

    private Pipe.Station station(double[] position, double[] direction, double length, double radius, Place place) {
        require(position, place);
        int[] around = ring(position, direction, radius).stream()
                .flatMapToInt(point -> elementAt(point).stream())
                .toArray();
        if (around.length == 0) {
            throw place.error("the pipe at " + Points.text(position, mesh.dimension())
                    + " m is wider than the body; check its radius");
        }
        return new Pipe.Station(
                position,
                direction,
                length,
                around,
                (double) around.length / RING,
                Arrays.stream(around)
                        .map(element -> construction.liftOf()[element])
                        .max()
                        .orElseThrow());
    }

    private int require(double[] point, Place place) {
        return elementAt(point)
                .orElseThrow(() -> place.error("the pipe "
                        + (mesh.locator().find(point).isPresent()
                                ? "enters a material without a temperature"
                                : "leaves the body")
                        + " at " + Points.text(point, mesh.dimension()) + " m"));
    }
}
