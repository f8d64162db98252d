package fe2.simulation;

import fe2.law.Field;
import fe2.mesh.Element;
import fe2.mesh.Mesh;
import fe2.mesh.Outline;
import fe2.model.Boundary;
import fe2.model.Case;
import fe2.model.Condition;
import fe2.model.Material;
import fe2.model.Rve;
import fe2.plot.Svg;
import fe2.text.Findings;
import fe2.text.Names;
import fe2.text.Place;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What is allowed in a case, but likely to spoil its result. */
public final class Doubts {
    private static final int LOAD_SAMPLES = 200;

    private Doubts() {}

    public static List<String> about(Study study) {
        Findings findings = new Findings();
        Case model = study.model();
        if (study.options().model() == RunOptions.Model.HOMOGENIZED) {
            IntStream.range(0, model.materials().size()).forEach(material -> checkScales(model, material, findings));
            for (int number = 0;
                    number < model.boundaries().size() && !model.timing().isSteady();
                    number++) {
                Place place = study.file()
                        .tree()
                        .get("boundaries")
                        .entries()
                        .get(number)
                        .place();
                Boundary boundary = model.boundaries().get(number);
                boundary.conditions().keySet().stream()
                        .filter(field -> field != Field.TEMPERATURE)
                        .forEach(field -> checkFront(model, boundary, field, place, findings));
            }
        }
        return findings.warnings();
    }

    private static void checkScales(Case model, int number, Findings findings) {
        Mesh mesh = model.mesh();
        double[] sizes = IntStream.range(0, model.materialOf().length)
                .filter(element -> model.materialOf()[element] == number)
                .mapToDouble(element -> Math.pow(size(mesh, mesh.elements().get(element)), 1.0 / mesh.dimension()))
                .sorted()
                .toArray();
        Material material = model.materials().get(number);
        double edge = Arrays.stream(material.rve().lattice().cell()).max().orElseThrow();
        if (sizes.length > 0 && edge > sizes[sizes.length / 2]) {
            findings.warn(
                    material.place(),
                    "the RVE of " + millimetres(edge) + " is larger than the typical element of "
                            + millimetres(sizes[sizes.length / 2])
                            + "; detail below the RVE's size is a mean over mesostructures, which --model full can test");
        }
    }

    /** Compares the elements at a boundary with the depth √(D t) that its change in moisture reaches in the run. */
    private static void checkFront(Case model, Boundary boundary, Field field, Place place, Findings findings) {
        Condition condition = Objects.requireNonNull(boundary.conditions().get(field));
        int index = model.fields().indexOf(field);
        double end = model.timing().end();
        double driest = IntStream.rangeClosed(1, LOAD_SAMPLES)
                .mapToDouble(i -> condition.load().at(end * i / LOAD_SAMPLES))
                .boxed()
                .max(Comparator.comparingDouble(value -> Math.abs(value - model.initial()[index])))
                .orElseThrow();
        if (!(condition instanceof Condition.Value || condition instanceof Condition.Film)
                || driest == model.initial()[index]) {
            return;
        }
        double[] midway = model.initial().clone();
        midway[index] = (midway[index] + driest) / 2;
        double[] reach = model.materials().stream()
                .mapToDouble(material -> Math.sqrt(diffusivity(material.rve(), index, midway) * end))
                .toArray();
        Mesh mesh = model.mesh();
        Map<List<Integer>, Element> faces = mesh.boundaries().getOrDefault(boundary.name(), List.of()).stream()
                .collect(Collectors.toMap(face -> Outline.key(face.nodes()), face -> face, (a, b) -> a));
        double worst = 1;
        String doubt = "";
        for (int number = 0; number < model.materialOf().length; number++) {
            Element element = mesh.elements().get(number);
            for (Element face : Outline.faceKeys(element).stream()
                    .map(faces::get)
                    .filter(Objects::nonNull)
                    .toList()) {
                double depth = size(mesh, element)
                        / size(mesh, face)
                        * (Outline.faces(element.type()).size() == mesh.dimension() + 1 ? mesh.dimension() : 1);
                double ratio = depth / element.type().order() / reach[model.materialOf()[number]];
                if (ratio > worst) {
                    worst = ratio;
                    doubt = "the mesh is too coarse at " + Names.quoted(boundary.name()) + ": elements are up to "
                            + millimetres(depth) + " deep, but the change in " + field.key() + " reaches only about "
                            + millimetres(reach[model.materialOf()[number]]) + " in this run";
                }
            }
        }
        if (!doubt.isEmpty()) {
            findings.warn(place, doubt);
        }
    }

    /** In mature concrete: the reactions are taken to have run for a year. */
    private static double diffusivity(Rve rve, int field, double[] values) {
        double conductivity = Arrays.stream(rve.conductivities(
                        rve.law().fields().get(field),
                        values,
                        new double[rve.lattice().conduits()]))
                .average()
                .orElseThrow();
        return conductivity / rve.contents(values, 3e7).capacity(field, field)[0];
    }

    private static double size(Mesh mesh, Element element) {
        return Arrays.stream(mesh.map(element).integrals()).sum();
    }

    private static String millimetres(double metres) {
        return Svg.number(1000 * metres, 3) + " mm";
    }
}
