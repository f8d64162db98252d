package fe2.simulation;

import fe2.base.text.Durations;
import fe2.base.text.Findings;
import fe2.base.text.Names;
import fe2.law.Field;
import fe2.model.Boundary;
import fe2.model.BoundaryFaces;
import fe2.model.Case;
import fe2.model.conditions.Condition;
import fe2.model.conditions.Film;
import fe2.model.conditions.Inflow;
import fe2.model.conditions.Rain;
import fe2.model.conditions.Seepage;
import fe2.model.conditions.Waterline;
import fe2.model.values.Load;
import java.util.List;

/** What is doubtful in where a condition acts. */
final class BoundaryWarnings {
    private BoundaryWarnings() {}

    static void check(Case model, Boundary boundary, Findings findings) {
        String name = Names.quoted(boundary.name());
        boolean onAxis = model.mesh().liesOnAxis(boundary.name());
        boolean holds = boundary.conditions().values().stream()
                .flatMap(Condition::parts)
                .anyMatch(part -> !(part instanceof Film
                        || part instanceof Inflow
                        || part instanceof Rain
                        || part instanceof Waterline));
        if (model.mesh().isThin(boundary.name()) || (onAxis && holds)) {
            findings.warn(
                    boundary.place(),
                    name + (onAxis ? " lies on the axis, so it" : "")
                            + " has points or lines, which act like a hole of about a fifth of an element's size,"
                            + " so their flow depends on the mesh; "
                            + (onAxis
                                    ? "leave a hole of the true radius in the mesh"
                                    : "that of a pipe under 'pipes' does not"));
        } else if (onAxis
                && boundary.conditions().values().stream()
                        .flatMap(condition -> condition.loads().stream())
                        .anyMatch(load -> !load.equals(Load.Constant.ZERO))) {
            findings.warn(
                    boundary.place(),
                    name + " lies on the axis, which has no area, so a film or an inflow does nothing there");
        }
        boundary.conditions().forEach((field, condition) -> checkCovered(model, boundary, field, condition, findings));
    }

    /** A drain is meant to be buried, and the air's or the water's conditions end by themselves. Any other may be either. */
    private static void checkCovered(
            Case model, Boundary boundary, Field field, Condition condition, Findings findings) {
        if (!model.construction().hasPours()
                || condition.needsOpenFace(field)
                || condition instanceof Seepage
                || condition.loads().equals(List.of(Load.Constant.ZERO))) {
            return;
        }
        BoundaryFaces faces = new BoundaryFaces(model);
        faces.of(boundary, field).stream().flatMapToInt(face -> faces.coveringLift(face).stream()).min().stream()
                .mapToObj(model.construction().lifts()::get)
                .filter(lift -> lift.time() < model.timing().end())
                .forEach(lift -> findings.warn(
                        boundary.place(),
                        "the pour of " + Names.quoted(lift.name()) + " after " + Durations.text(lift.time())
                                + " covers "
                                + Names.quoted(boundary.name()) + ", whose condition for " + field.key()
                                + " goes on acting between two elements; if it stands for the weather,"
                                + " make it a film or put it under construction.exposed"));
    }
}
