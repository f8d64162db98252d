package fe2.input;

import fe2.base.text.Entry;
import fe2.base.text.Findings;
import fe2.base.text.Grammar;
import fe2.base.text.Names;
import fe2.base.text.Place;
import fe2.law.Field;
import fe2.model.Boundary;
import fe2.model.Case;
import fe2.model.conditions.Condition;
import fe2.model.mesh.Mesh;
import fe2.model.mesh.Seams;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads the section "boundaries". */
final class BoundaryReader {
    static final Grammar GRAMMAR = Grammar.byField(Grammar.CONDITION);

    private final Mesh mesh;
    private final List<Field> fields;
    private final LoadReader loads;

    BoundaryReader(Mesh mesh, List<Field> fields, LoadReader loads) {
        this.mesh = mesh;
        this.fields = fields;
        this.loads = loads;
    }

    List<Boundary> read(Entry section) {
        Set<String> seen = new HashSet<>();
        return Findings.each(section.entries(), entry -> {
            String name = Names.require(entry.name(), mesh.boundaries().keySet(), "boundary", entry.place());
            if (!seen.add(name)) {
                throw entry.error("the boundary " + Names.quoted(name) + " is given twice");
            }
            entry.allow(fields.stream().map(Field::key).toList(), "field");
            Map<Field, Condition> conditions = new EnumMap<>(Field.class);
            Findings.each(
                    fields,
                    field -> entry.find(field.key())
                            .map(value -> conditions.put(
                                    field, new ConditionReader(field, mesh.dimension(), loads).read(value))));
            return new Boundary(name, conditions, entry.place());
        });
    }

    /** Refuses a steady case in which nothing fixes the level of a field in some connected part of the mesh. */
    static void requireAnchors(Case model, Place place) {
        Mesh mesh = model.mesh();
        int[] parts = Seams.parts(mesh);
        for (Field field : model.fields()) {
            Set<Integer> anchored = model.boundaries().stream()
                    .filter(boundary -> anchors(boundary.conditions().get(field)))
                    .flatMap(boundary -> mesh.boundaries().getOrDefault(boundary.name(), List.of()).stream())
                    .map(face -> parts[face.nodes()[0]])
                    .collect(Collectors.toSet());
            if (!Arrays.stream(parts).allMatch(anchored::contains)) {
                throw place.error("a steady analysis needs a boundary with a value or a film for " + field.key()
                        + (anchored.isEmpty() ? "" : " on every separate part of the mesh"));
            }
        }
    }

    private static boolean anchors(@Nullable Condition condition) {
        return condition != null && condition.anchors();
    }
}
