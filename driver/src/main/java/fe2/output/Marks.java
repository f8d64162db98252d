package fe2.output;

import fe2.base.files.Folder;
import fe2.lattice.Points;
import fe2.model.Case;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** marks.csv: where the probes and the pipes are, so that a report can be drawn from the folder alone. */
public final class Marks {
    private static final String PROBE = "probe";

    /** A probe or a straight piece of a pipe, by its two ends. */
    public record Mark(boolean isProbe, String name, List<double[]> ends) {}

    private Marks() {}

    static void write(Case model, Folder folder) {
        String rows = Stream.concat(
                        model.output().probes().entrySet().stream()
                                .map(probe -> row(PROBE, probe.getKey(), probe.getValue(), probe.getValue())),
                        model.pipes().stream()
                                .flatMap(pipe -> pipe.circuits().stream()
                                        .flatMap(circuit -> circuit.legs().stream())
                                        .map(leg -> row("pipe", pipe.name(), leg[0], leg[1]))))
                .collect(Collectors.joining());
        if (!rows.isEmpty()) {
            folder.write(
                    ResultNames.MARKS,
                    Csv.row(List.of("kind", "name", "x [m]", "y [m]", "z [m]", "to-x [m]", "to-y [m]", "to-z [m]"))
                            + rows);
        }
    }

    public static List<Mark> read(ResultFiles files) {
        return files.table(ResultNames.MARKS).rows().stream()
                .map(row -> {
                    double[] numbers = row.stream()
                            .skip(2)
                            .mapToDouble(ResultTable::number)
                            .toArray();
                    return new Mark(
                            row.get(0).equals(PROBE),
                            ResultTable.userName(row.get(1)),
                            List.of(Points.at(numbers, 0), Points.at(numbers, 1)));
                })
                .toList();
    }

    private static String row(String kind, String name, double[] from, double[] to) {
        return Csv.row(Stream.concat(
                        Stream.of(kind, Csv.text(name)),
                        Stream.of(from, to).flatMapToDouble(Arrays::stream).mapToObj(Csv::number))
                .toList());
    }
}
