package fe2.model;

import fe2.law.Field;
import java.io.Serializable;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** A column of history.csv. Its numbers are in SI, except that temperatures are in degC. */
public record Column(String name, String unit) implements Serializable {
    public static final String AGE = "equivalent-age";

    /** Returns the columns of a case after that of the time, in their order. */
    public static List<Column> of(Case model) {
        Set<String> probes = model.output().probes().keySet();
        return Stream.of(
                        probes.stream()
                                .flatMap(probe -> atPoint(model).stream()
                                        .map(column -> new Column(probe + "." + column.name, column.unit))),
                        model.boundaries().stream()
                                .flatMap(boundary -> model.fields().stream()
                                        .map(field -> new Column(
                                                boundary.name() + "." + field.key() + "-flow", field.flowUnit()))),
                        model.pipes().stream()
                                .flatMap(pipe -> Stream.of(
                                        new Column(pipe.name() + ".outlet", Field.TEMPERATURE.unit()),
                                        new Column(pipe.name() + ".heat", "W"))),
                        model.output().forces().stream().map(group -> new Column(group + ".pressure-force", "N")),
                        probes.stream()
                                .filter(probe -> !model.reactions().isEmpty())
                                .map(probe -> new Column(probe + "." + AGE, "s")))
                .flatMap(columns -> columns)
                .toList();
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
