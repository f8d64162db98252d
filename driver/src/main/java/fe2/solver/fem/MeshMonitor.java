package fe2.solver.fem;

import fe2.base.state.Archive;
import fe2.base.text.Durations;
import fe2.base.text.Findings;
import fe2.base.text.Names;
import fe2.base.text.Place;
import fe2.lattice.Points;
import fe2.law.Field;
import fe2.model.Boundary;
import fe2.model.BoundaryFaces;
import fe2.model.Case;
import fe2.model.mesh.Element;
import fe2.model.mesh.Mesh;
import fe2.model.mesh.Neighbours;
import fe2.solver.algebra.Numbering;
import fe2.solver.body.Monitor;
import fe2.solver.stepping.TimeLevel;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.PrimitiveIterator;
import java.util.function.Function;
import java.util.function.IntSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Judges the mesh from the solution of one field, and says where to refine it. A boundary or a material is judged by
 * its sums over space and time, so that a singular corner, or the first instants after a sudden change, which no mesh
 * resolves, do not condemn it. A probe is judged at each time that the user has asked for.
 */
final class MeshMonitor implements Monitor {
    /** The error of the gradient, relative to the gradient. A layer that lies within one element gives 0.5. */
    private static final double TOO_COARSE = 0.25;

    /** The error of a value in a probe's element, relative to the span of the field. That layer gives 0.25. */
    private static final double TOO_COARSE_AT_A_PROBE = 0.1;

    /** A change below this share of the field's scale matters to nobody: 0.5 K, or 0.005 in humidity. */
    private static final double NEGLIGIBLE = 0.005;

    /** An estimate costs about as much as an assembly, so it is made only so many steps apart. */
    private static final int INTERVAL = 8;

    /** A part of the mesh, with the sums by which it is judged and the worst element that it has had. */
    private static final class Part {
        final String name;
        final Place place;
        int[] elements;
        double error;
        double variation;
        double change;
        double worstError;
        double worstChange;
        double worstTime;
        int worstElement;

        Part(String name, Place place, int[] elements) {
            this.name = name;
            this.place = place;
            this.elements = elements;
        }

        void consider(int element, double size, double across, double time) {
            if (size > worstError) {
                worstError = size;
                worstChange = across;
                worstTime = time;
                worstElement = element;
            }
        }

        double[] numbers() {
            return new double[] {error, variation, change, worstError, worstChange, worstTime, worstElement};
        }

        void restore(PrimitiveIterator.OfDouble numbers) {
            error = numbers.nextDouble();
            variation = numbers.nextDouble();
            change = numbers.nextDouble();
            worstError = numbers.nextDouble();
            worstChange = numbers.nextDouble();
            worstTime = numbers.nextDouble();
            worstElement = (int) numbers.nextDouble();
        }
    }

    private final Mesh mesh;
    private final Neighbours neighbours;
    private final IntSupplier lifts;

    /** The faces of each of the boundaries. */
    private final List<List<BoundaryFaces.Face>> faces;

    private final Field field;
    private final int number;

    private final Numbering numbering;
    private final Function<double[], GradientErrors.Estimates> estimator;
    private final List<Part> boundaries;
    private final List<Part> materials;
    private final List<Part> probes;
    private int liftsSeen;
    private double lastTime;
    private double scale;

    /** Takes a case on first-order elements, and how many of its lifts are there. */
    MeshMonitor(
            Case model,
            Field field,
            Numbering numbering,
            Map<String, Integer> elementOfProbe,
            IntSupplier lifts,
            Function<double[], GradientErrors.Estimates> estimator) {
        this.field = field;
        this.estimator = estimator;
        neighbours = model.mesh().neighbours();
        this.lifts = lifts;
        mesh = model.mesh();
        number = model.fields().indexOf(field);
        this.numbering = numbering;
        List<Boundary> withField = model.boundaries().stream()
                .filter(boundary -> boundary.conditions().containsKey(field))
                .toList();
        faces = withField.stream()
                .map(boundary -> new BoundaryFaces(model).of(boundary, field))
                .toList();
        boundaries = withField.stream()
                .map(boundary -> new Part("at " + Names.quoted(boundary.name()), boundary.place(), new int[0]))
                .toList();
        materials = IntStream.range(0, model.materials().size())
                .mapToObj(material -> new Part(
                        "in " + Names.quoted(model.materials().get(material).name()),
                        model.materials().get(material).place(),
                        IntStream.range(0, model.materialOf().length)
                                .filter(element -> model.materialOf()[element] == material)
                                .toArray()))
                .toList();
        probes = elementOfProbe.entrySet().stream()
                .map(probe -> new Part(
                        "around the probe " + Names.quoted(probe.getKey()), model.place(), new int[] {probe.getValue()
                        }))
                .toList();
    }

    @Override
    public void update(TimeLevel now, long step, boolean asked) {
        if (!asked && step % INTERVAL != 0) {
            return;
        }
        if (liftsSeen != lifts.getAsInt()) {
            findLayers();
        }
        GradientErrors.Estimates estimates = estimator.apply(now.unknowns());
        DoubleSummaryStatistics values = numbering
                .existing(number)
                .mapToDouble(unknown -> now.unknowns()[unknown])
                .summaryStatistics();
        scale = Math.max(scale, field.scale(Math.max(values.getMax(), -values.getMin())));
        double seconds = now.time() - lastTime;
        lastTime = now.time();
        Stream.concat(boundaries.stream(), materials.stream()).forEach(part -> {
            for (int element : part.elements) {
                part.error += seconds * estimates.error()[element];
                part.variation += seconds * estimates.variation()[element];
                part.change +=
                        seconds * estimates.variation()[element] * estimates.change()[element];
                part.consider(
                        element, seconds * estimates.error()[element], estimates.change()[element], now.time());
            }
        });
        for (Part probe : asked ? probes : List.<Part>of()) {
            double error = estimates.valueError()[probe.elements[0]];
            if (error > Math.max(NEGLIGIBLE * scale, TOO_COARSE_AT_A_PROBE * (values.getMax() - values.getMin()))) {
                probe.consider(probe.elements[0], error, error, now.time());
            }
        }
    }

    @Override
    public void report(Findings findings) {
        // A layer at a boundary also rules the sums of its material, which would only repeat the warning.
        for (Part part : boundaries.stream().anyMatch(this::isCoarse) ? boundaries : materials) {
            if (isCoarse(part)) {
                findings.warn(
                        part.place,
                        opening(part)
                                + String.format(
                                        Locale.ROOT,
                                        "its gradient is about %.0f%% off, most of all near ",
                                        100 * part.error / part.variation)
                                + centre(part.worstElement) + ", where it changes by "
                                + field.differenceText(part.worstChange) + " within one element after "
                                + Durations.text(part.worstTime) + "; refine the mesh there");
            }
        }
        probes.stream()
                .filter(probe -> probe.worstError > 0)
                .forEach(probe -> findings.warn(
                        probe.place,
                        opening(probe) + "after " + Durations.text(probe.worstTime)
                                + ", values between the nodes there may be off by "
                                + field.differenceText(probe.worstError) + "; refine the mesh near "
                                + centre(probe.worstElement)));
    }

    @Override
    public void save(Archive archive) {
        archive.put(
                key(),
                DoubleStream.concat(
                                DoubleStream.of(lastTime, scale),
                                parts().flatMapToDouble(part -> Arrays.stream(part.numbers())))
                        .toArray());
    }

    @Override
    public void restore(Archive archive) {
        if (archive.has(key())) {
            PrimitiveIterator.OfDouble numbers =
                    Arrays.stream(archive.get(key())).iterator();
            lastTime = numbers.nextDouble();
            scale = numbers.nextDouble();
            parts().forEachOrdered(part -> part.restore(numbers));
        }
    }

    /** Gives each boundary the two layers of elements at its open faces. */
    private void findLayers() {
        liftsSeen = lifts.getAsInt();
        for (int boundary = 0; boundary < faces.size(); boundary++) {
            int[] first = touching(
                    faces.get(boundary).stream()
                            .filter(face -> face.isOpen(liftsSeen))
                            .map(BoundaryFaces.Face::shape),
                    neighbours);
            boundaries.get(boundary).elements =
                    touching(Arrays.stream(first).mapToObj(mesh.elements()::get), neighbours);
        }
    }

    private boolean isCoarse(Part part) {

        return part.error > TOO_COARSE * part.variation && part.change > NEGLIGIBLE * scale * part.variation;
    }

    private String opening(Part part) {
        return "the mesh is too coarse for the " + field.key() + " " + part.name + ": ";
    }

    private String centre(int element) {
        return Points.text(mesh.centre(mesh.elements().get(element)), mesh.dimension()) + " m";
    }

    private String key() {
        return "mesh-errors." + field.key();
    }

    private Stream<Part> parts() {
        return Stream.of(boundaries, materials, probes).flatMap(List::stream);
    }

    private static int[] touching(Stream<Element> elements, Neighbours neighbours) {
        BitSet nodes = new BitSet();
        elements.forEach(element -> Arrays.stream(element.nodes()).forEach(nodes::set));
        BitSet found = new BitSet();
        nodes.stream().flatMap(neighbours::at).forEach(found::set);
        return found.stream().toArray();
    }
}
