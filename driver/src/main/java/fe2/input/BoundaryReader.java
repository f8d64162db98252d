package fe2.input;

import fe2.base.text.Entry;
import fe2.base.text.Findings;
import fe2.base.text.Grammar;
import fe2.base.text.Names;
import fe2.law.Field;
import fe2.model.Boundary;
import fe2.model.conditions.Condition;
import fe2.model.mesh.Mesh;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads the section "boundaries", and the conditions on the faces that are exposed during construction. */
final class BoundaryReader {
    static final Grammar GRAMMAR = Grammar.byField(Grammar.CONDITION);
    private static final String EXPOSED = "exposed";

    /** Without a mesh, only the conditions are checked. */
    private final Optional<Mesh> mesh;

    private final List<Field> fields;
    private final Function<Field, ConditionReader> readers;

    BoundaryReader(Optional<Mesh> mesh, List<Field> fields, Function<Field, ConditionReader> readers) {
        this.mesh = mesh;
        this.fields = fields;
        this.readers = readers;
    }

    List<Boundary> read(Entry section, Entry construction) {
        Set<String> seen = new HashSet<>();
        List<Entry> entries = Stream.concat(section.entries().stream(), construction.find(EXPOSED).stream())
                .toList();
        return Findings.each(IntStream.range(0, entries.size()).boxed().toList(), number -> {
            Entry entry = entries.get(number);
            boolean exposed = number == section.entries().size();
            Findings parts = new Findings();
            Optional<String> name = parts.attempt(() -> name(entry, exposed, seen));
            parts.attempt(() -> entry.allow(fields.stream().map(Field::key).toList(), "field"));
            Map<Field, Condition> conditions = new EnumMap<>(Field.class);
            fields.forEach(field -> parts.attempt(() -> entry.find(field.key())
                    .map(value -> conditions.put(field, readers.apply(field).read(value)))));
            parts.failOnErrors();
            return new Boundary(name.orElseThrow(), conditions, exposed, entry.place());
        });
    }

    private String name(Entry entry, boolean exposed, Set<String> seen) {
        String name = exposed
                ? EXPOSED
                : mesh.map(body -> Names.require(entry.name(), body.boundaries().keySet(), "boundary", entry.place()))
                        .orElse(entry.name());
        if (!exposed
                && mesh.filter(body ->
                                body.boundaries().getOrDefault(name, List.of()).isEmpty())
                        .isPresent()) {
            throw entry.error(
                    "the group " + Names.quoted(name) + " does not lie on nodes of the body; embed it in the mesh, in"
                            + " Gmsh with 'Point{...} In Surface{...}' or the like");
        }
        if (!seen.add(name)) {
            throw entry.error(
                    exposed
                            ? "these faces and the boundary 'exposed' would share their columns in the results; rename that boundary"
                            : "the boundary " + Names.quoted(name) + " is given twice");
        }
        return name;
    }
}
