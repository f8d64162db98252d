package fe2.model;

import fe2.law.Field;
import java.io.Serializable;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** A column of history.csv. Its numbers are in SI, except that temperatures are in degC. */
public record Column(String name, String unit) implements Serializable {
    public static final Column AGE = new Column("equivalent-age", "s");
    public static final Column HEAD = new Column("head", "m");
    public static final Column OUTLET = new Column("outlet", Field.TEMPERATURE.unit());
    public static final Column HEAT = new Column("heat", "W");
    public static final Column FORCE = new Column("pressure-force", "N");

    /** Returns the columns that a case will have after that of the time. */
    public static List<Column> of(Case model) {
        Set<String> probes = model.output().probes().keySet();
        return Stream.of(
                        probes.stream().flatMap(probe -> atPoint(model).stream().map(column -> column.at(probe))),
                        model.boundaries().stream()
                                .flatMap(boundary -> model.fields().stream().map(field -> flow(boundary, field))),
                        model.pipes().stream().flatMap(pipe -> Stream.of(OUTLET.at(pipe.name()), HEAT.at(pipe.name()))),
                        model.output().forces().stream().map(FORCE::at),
                        probes.stream()
                                .filter(probe -> !model.reactions().isEmpty())
                                .map(AGE::at),
                        probes.stream().filter(probe -> model.hasHead()).map(HEAD::at))
                .flatMap(columns -> columns)
                .toList();
    }

    public static Column flow(Boundary boundary, Field field) {
        return new Column(field.key() + "-flow", field.flowUnit()).at(boundary.name());
    }

    /** Returns this quantity at a probe, a boundary or a pipe. */
    public Column at(String place) {
        return new Column(place + "." + name, unit);
    }

    /** Returns what is read off the solution at any point: the fields, and then the degrees of reaction. */
    public static List<Column> atPoint(Case model) {
        return Stream.concat(
                        model.fields().stream().map(field -> new Column(field.key(), field.unit())),
                        model.reactions().stream().map(name -> new Column(name, "1")))
                .toList();
    }

    public String heading() {
        return name + " [" + unit + "]";
    }

    public boolean isTemperature() {
        return unit.equals(Field.TEMPERATURE.unit());
    }

    /** Returns the unit of a difference between two of its values. */
    public String differenceUnit() {
        return isTemperature() ? "K" : unit;
    }
}
