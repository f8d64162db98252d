package fe2.output;

import fe2.lattice.Points;
import fe2.law.Field;
import fe2.model.BoundaryFaces;
import fe2.model.Case;
import fe2.model.mesh.Bounds;
import fe2.model.mesh.Element;
import fe2.model.mesh.ElementMap;
import fe2.model.mesh.Mesh;
import fe2.solver.algebra.Numbering;
import fe2.solver.body.Discretization;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The pressure on a group of faces, such as the uplift under a dam: its sum, and a line of points along the group. */
final class Forces {
    /** The points of that line on each face. */
    private static final int POINTS = 3;

    private record FacePoint(Discretization.Sample sample, double area, BoundaryFaces.Face face) {}

    private final Mesh mesh;
    private final Numbering numbering;
    private final int field;
    private final List<BoundaryFaces.Face> faces;
    private final List<FacePoint> spots;

    Forces(Case model, Discretization body, String group) {
        mesh = model.mesh();
        numbering = body.pattern().numbering();
        field = model.fields().indexOf(Field.PRESSURE);
        faces = new BoundaryFaces(model).of(group, Field.PRESSURE);
        spots = faces.stream()
                .flatMap(face -> {
                    ElementMap map = mesh.map(face.shape());
                    return face.shape().type().finePoints().stream()
                            .map(point -> new FacePoint(
                                    body.samples(map.position(point)).get(0),
                                    mesh.thickness() * map.measure(point),
                                    face));
                })
                .toList();
    }

    /** Returns the integral of the positive pressure while so many lifts are there. Suction holds nothing down. */
    double sum(double[] unknowns, int lifts) {
        return spots.stream()
                .filter(spot -> spot.face.isOpen(lifts))
                .mapToDouble(spot -> spot.area
                        * Math.max(0, Readings.interpolate(spot.sample, node -> unknowns[numbering.of(node, field)])))
                .sum();
    }

    /**
     * Returns points along the group, in order. In 3D they lie where it meets the plane half-way along z, or along y if
     * it is flat in z.
     */
    List<double[]> line() {
        Bounds bounds = Bounds.of(
                mesh.position(),
                faces.stream()
                        .flatMapToInt(face -> Arrays.stream(face.shape().nodes()))
                        .toArray());
        int across = bounds.extent(2) > 1e-9 * bounds.diagonal() ? 2 : 1;
        double level = bounds.nearMiddle(across);
        List<double[]> points = faces.stream()
                .map(face -> cornersOf(face.shape()))
                .map(corners -> mesh.dimension() == 2 ? corners : Points.crossings(corners, across, level))
                .filter(ends -> ends.size() == 2)
                .flatMap(ends -> IntStream.range(0, POINTS)
                        .mapToObj(i ->
                                Points.plus(ends.get(0), (i + 0.5) / POINTS, Points.minus(ends.get(1), ends.get(0)))))
                .toList();
        Bounds reach = points.isEmpty() ? bounds : Bounds.around(points);
        int along = IntStream.range(0, 3)
                .boxed()
                .max(Comparator.comparingDouble(reach::extent))
                .orElseThrow();
        return points.stream()
                .sorted(Comparator.comparingDouble(point -> point[along]))
                .toList();
    }

    private List<double[]> cornersOf(Element face) {
        return Arrays.stream(face.nodes(), 0, face.type().shape().cornerCount())
                .mapToObj(node -> Points.at(mesh.position(), node))
                .toList();
    }
}
