package fe2.input;

import fe2.base.text.Entry;
import fe2.base.text.Findings;
import fe2.base.text.Names;
import fe2.base.text.Place;
import fe2.lattice.Points;
import fe2.law.Field;
import fe2.model.Boundary;
import fe2.model.BoundaryFaces;
import fe2.model.Case;
import fe2.model.Material;
import fe2.model.conditions.Condition;
import fe2.model.conditions.Film;
import fe2.model.conditions.Inflow;
import fe2.model.conditions.Rain;
import fe2.model.mesh.Element;
import fe2.model.mesh.ElementMap;
import fe2.model.mesh.Mesh;
import fe2.model.mesh.Seams;
import fe2.model.values.Load;
import fe2.model.values.Moment;
import fe2.model.values.Site;
import fe2.storage.StorageLaw;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Refuses a case whose sections are each valid, but do not go together. */
final class Consistency {
    private Consistency() {}

    static void require(Case model, Entry root) {
        if (model.timing().isSteady()) {
            root.refuse(
                    "needs a transient analysis, since a pour brings heat and water that a steady state forgets",
                    "construction");
        }
        BoundaryFaces faces = new BoundaryFaces(model);
        Findings.each(model.boundaries(), boundary -> requireConditions(model, boundary, faces));
        Findings.each(
                IntStream.range(0, model.materials().size()).boxed().toList(),
                material -> requireInitial(model, material));
        if (model.timing().isSteady()) {
            model.fields()
                    .forEach(field ->
                            requireAnchors(model, field, faces, root.get("time").place()));
        }
        if (model.mesh().embedding().revolved() && model.gravity().acceleration()[0] != 0) {
            throw root.get("mesh").error("an axisymmetric section needs its gravity along its axis, which is y");
        }
        requireFastFields(model, root.section("output"));
        for (String group : model.output().forces()) {
            if (model.mesh().isThin(group)) {
                throw root.get("output")
                        .get("forces")
                        .error(Names.quoted(group) + " has points or lines, on which a pressure has no force");
            }
            if (faces.of(group, Field.PRESSURE).isEmpty()) {
                throw root.get("output")
                        .get("forces")
                        .error("no material at " + Names.quoted(group) + " has a pressure");
            }
        }
        Findings.each(
                IntStream.range(0, model.materials().size()).boxed().toList(),
                material -> requireInputs(model, material));
    }

    /**
     * A formula that is out of its range on a face from the first instant is found here, and any other when its time
     * comes.
     */
    private static Boundary requireConditions(Case model, Boundary boundary, BoundaryFaces all) {
        boundary.conditions().forEach((field, condition) -> {
            if (!boundary.exposed()
                    && model.mesh().isThin(boundary.name())
                    && condition.parts().anyMatch(Consistency::needsArea)) {
                throw boundary.place()
                        .error(Names.quoted(boundary.name())
                                + " has points or lines, which have no area for a film, rain or an inflow;"
                                + " give it a value, or model a pipe under 'pipes'");
            }
            List<BoundaryFaces.Face> faces = all.of(boundary, field);
            if (faces.isEmpty() && !boundary.exposed()) {
                throw boundary.place()
                        .error("no material at " + Names.quoted(boundary.name()) + " has a " + field.key());
            }
            for (BoundaryFaces.Face face : faces) {
                double pour = model.construction().times()[face.since()];
                Moment moment = model.timing().firstMoment(pour);
                Site site = new Site(model.mesh().centre(face.shape()));
                condition.at(moment, site);
                condition.supply(pour).at(moment, site);
            }
        });
        return boundary;
    }

    private static boolean needsArea(Condition part) {
        return part instanceof Film
                || part instanceof Rain
                || (part instanceof Inflow inflow && !inflow.density().equals(Load.Constant.ZERO));
    }

    private static int requireInitial(Case model, int material) {
        for (int element = 0; element < model.materialOf().length; element++) {
            int lift = model.construction().liftOf()[element];
            for (Field field : model.materialOf()[element] == material
                    ? model.materials().get(material).law().fields()
                    : List.<Field>of()) {
                Load value = model.placed(material, lift, field);
                for (int node : value instanceof Load.Constant
                        ? new int[0]
                        : model.mesh().elements().get(element).nodes()) {
                    value.at(
                            Moment.after(model.construction().times()[lift]),
                            new Site(Points.at(model.mesh().position(), node)));
                }
            }
        }
        return material;
    }

    /** Finds a point outside a given field's mesh, and a formula that starts out of its range. */
    private static int requireInputs(Case model, int material) {
        Material own = model.materials().get(material);
        Collection<Load> inputs = own.inputs().values();
        List<Load> ofStorage =
                own.valuesOf(StorageLaw.inputsOf(own.law(), own.rve().parameters()));
        IntStream.range(0, inputs.isEmpty() ? 0 : model.materialOf().length)
                .filter(element -> model.materialOf()[element] == material)
                .forEach(number -> {
                    Element element = model.mesh().elements().get(number);
                    Moment moment = model.timing()
                            .firstMoment(model.construction()
                                    .times()[model.construction().liftOf()[number]]);
                    ElementMap map = model.mesh().map(element);
                    element.type()
                            .integrationPoints()
                            .forEach(point -> inputs.forEach(input -> input.at(moment, new Site(map.position(point)))));
                    Arrays.stream(element.nodes())
                            .forEach(node -> ofStorage.forEach(input -> input.at(
                                    moment, new Site(Points.at(model.mesh().position(), node)))));
                });
        return material;
    }

    /** Something must fix the level of a steady field in every connected part that has it. */
    private static void requireAnchors(Case model, Field field, BoundaryFaces faces, Place place) {
        Mesh mesh = model.mesh();
        List<Element> elements = IntStream.range(0, model.materialOf().length)
                .filter(model.having(field))
                .mapToObj(mesh.elements()::get)
                .toList();
        int[] parts = Seams.parts(mesh.nodes(), elements);
        Stream<Element> onBoundaries = model.boundaries().stream()
                .filter(boundary -> Optional.ofNullable(boundary.conditions().get(field))
                        .filter(Condition::anchors)
                        .isPresent())
                .flatMap(boundary -> faces.of(boundary, field).stream())
                .map(BoundaryFaces.Face::shape);
        Stream<Element> atPipes = model.pipes().stream()
                .filter(pipe -> field == Field.TEMPERATURE && !pipe.flow().equals(Load.Constant.ZERO))
                .flatMap(pipe -> pipe.circuits().stream())
                .flatMap(circuit -> circuit.stations().stream())
                .map(station -> mesh.elements().get(station.around()[0]));
        Set<Integer> anchored = Stream.concat(onBoundaries, atPipes)
                .map(element -> parts[element.nodes()[0]])
                .collect(Collectors.toSet());
        if (!elements.stream().allMatch(element -> anchored.contains(parts[element.nodes()[0]]))) {
            throw place.error("a steady analysis needs a boundary with a value or a film for " + field.key()
                    + (anchored.isEmpty() ? "" : " on every separate part of the mesh"));
        }
    }

    private static void requireFastFields(Case model, Entry output) {
        if (model.output().fastField().isEmpty()) {
            return;
        }

        model.output().probes().forEach((name, point) -> {
            Material material = model.materials()
                    .get(model.materialOf()[model.locate(point).orElseThrow().element()]);
            if (model.output().fastField().contains(name) && material.rve().isContinuum()) {
                throw output.get("fast-field")
                        .error("the probe " + Names.quoted(name) + " has no fast field, since "
                                + Names.quoted(material.name()) + " has no rve");
            }
        });
    }
}
