package fe2.benchmark;

import com.google.gson.JsonObject;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The commands that make many runs, and the reading of long records. */
record Studies(Programs programs) {
    private static final String BLOCK = "benchmark/cases/measured-block.yaml";
    private static final String KEY = "--vary=materials.concrete.parameters.";

    /** Four parameters from a week of noisy temperatures, which come from a run with other values than the case's. */
    void fit(Figures figures) {
        Run truth = programs.run(
                "truth",
                BLOCK,
                Stream.of("q-c=4.4e5", "a-c1=9e4", "eta-c=7.2", "conductivity=2.1")
                        .map(value -> "--set=materials.concrete.parameters." + value)
                        .toList());
        Random noise = new Random(1);
        double[] times = truth.history().column("time");
        List<String> options = new ArrayList<>(List.of(
                KEY + "q-c=3e5:7e5",
                KEY + "a-c1=1e4:1e6",
                KEY + "eta-c=3:10",
                KEY + "conductivity=1:4",
                "--out=" + programs.path("fit"),
                "--overwrite"));
        for (String column : List.of("core.temperature", "face.temperature")) {
            double[] values = truth.history().column(column);
            options.add("--set=measurements." + column + ".csv="
                    + write(
                            column + ".csv",
                            "time,T [degC]",
                            IntStream.range(0, times.length)
                                    .mapToObj(row -> times[row] + "," + (values[row] + 0.3 * noise.nextGaussian()))));
        }
        long start = System.nanoTime();
        JsonObject fit = programs.json("fit", BLOCK, options);
        figures.add("A fit of four parameters, whole process [s]", 1e-9 * (System.nanoTime() - start));
        figures.add("Its runs", fit.get("runs").getAsDouble());
    }

    /** One core is all that the process gets, so that its compilers cannot use another. */
    void sweep(Figures figures) {
        List<String> options = List.of(
                "--vary=initial.temperature=10degC,15degC,20degC,25degC",
                KEY + "cement=220,240,260,280,300,320,340,360",
                "--out=" + programs.path("sweep"),
                "--overwrite");
        double two = figures.add("32 runs on two cores [s]", programs.seconds("sweep", "examples/weir.yaml", options));
        figures.add(
                "Two cores against one [%]",
                100
                        * two
                        / figures.add(
                                "On one core [s]",
                                programs.onOneCore().seconds("sweep", "examples/weir.yaml", options)));
        figures.add(
                "Two tasks against one [%]",
                100
                        * two
                        / figures.add(
                                "As one task at a time, with both cores [s]",
                                programs.seconds(
                                        "sweep", "examples/weir.yaml", Dams.with(options, "--master=local[1]"))));
    }

    void records(Figures figures) {
        double few = figures.add(
                "Checking a million rows in a heap of 128 MiB [s]",
                programs.withJava("-Xmx128m").seconds("check", BLOCK, List.of(record(1_000_000, 1))));
        figures.add(
                "Ten million against one",
                figures.add(
                                "Checking ten million rows [s]",
                                programs.seconds("check", BLOCK, List.of(record(10_000_000, 1))))
                        / few);
        Run century = programs.run(
                "hourly",
                Dams.DAM,
                List.of(record(877_000, 60)
                        .replace("top.temperature.ambient", "air.temperature")
                        .replace("}}", ", average: 1 week}}")));
        figures.add("A century under weekly means of hourly weather, steps", century.number("steps"));
    }

    /** Returns the option for a record of the seasons, the days, and weather that lasts about four days. */
    private String record(int rows, int minutes) {
        Random noise = new Random(1);
        double[] weather = {0};
        return "--set=boundaries.top.temperature.ambient={csv: {file: '"
                + write("air.csv", "Time,Air [degC]", IntStream.range(0, rows).mapToObj(row -> {
                    double days = row * (minutes / 1440.0);
                    weather[0] += -weather[0] * minutes / 5760 + 3 * Math.sqrt(minutes / 2880.0) * noise.nextGaussian();
                    return LocalDateTime.of(1925, 4, 1, 0, 0).plusMinutes((long) row * minutes) + ","
                            + Math.round(10
                                            * (12
                                                    + 10 * Math.sin(2 * Math.PI * days / 365.25)
                                                    - 4 * Math.cos(2 * Math.PI * days)
                                                    + weather[0]))
                                    / 10.0;
                }))
                + "'}}";
    }

    private String write(String name, String header, Stream<String> rows) {
        try (BufferedWriter out = Files.newBufferedWriter(Path.of(programs.path(name)))) {
            out.write(header + "\n");
            for (Iterator<String> each = rows.sequential().iterator(); each.hasNext(); ) {
                out.write(each.next() + "\n");
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return programs.path(name);
    }
}
