package fe2.benchmark;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import fe2.base.files.Location;
import fe2.output.ResultFiles;
import fe2.output.ResultNames;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Starts fe2 and other programs, one at a time, with their files in a working folder. */
final class Programs {
    /** The first release, beside which the dams are timed. */
    private static final String RELEASE = "9a07f99";

    /** Finds a line that is only a number. */
    static final String LAST_LINE = "(?m)^([\\d.]+)$";

    private final Path work;
    private final Map<String, String> variables;

    /** The words that start fe2. */
    private final List<String> fe2;

    Programs(Path work) {
        this(work, Map.of(), List.of("scripts/fe2"));
    }

    private Programs(Path work, Map<String, String> variables, List<String> fe2) {
        this.fe2 = fe2;
        this.work = work;
        this.variables = variables;
    }

    Programs with(String variable, String value) {
        Map<String, String> more = new HashMap<>(variables);
        more.put(variable, value);
        return new Programs(work, more, fe2);
    }

    Programs withJava(String options) {
        return with("FE2_JAVA_OPTS", options);
    }

    /** Runs fe2 with further classes, by the launcher's own functions. */
    Programs withClasses(String classes) {
        return new Programs(
                work,
                variables,
                List.of(
                        "bash",
                        "-c",
                        "source scripts/common.sh; fe2_scratch=$(mktemp -d); fe2_use_spark_home $fe2_scratch;"
                                + " SPARK_LOCAL_IP=127.0.0.1 fe2_exec_java -cp \"$0:$fe2_spark/jars/*\" fe2.cli.Main \"$@\"",
                        classes));
    }

    /** Confines fe2 to one core, with the collector that it would have on several. */
    Programs onOneCore() {
        return new Programs(
                        work,
                        variables,
                        Stream.concat(Stream.of("taskset", "-c", "0"), fe2.stream())
                                .toList())
                .withJava("-XX:+UseG1GC");
    }

    /** Runs the first release, which is built from the project's history when it is first needed. */
    Programs release() {
        Path folder = work.resolveSibling(RELEASE);
        if (!Files.exists(folder.resolve("driver/target/fe2.jar"))) {
            output(
                    "bash",
                    "-c",
                    "mkdir -p \"$0\" && git archive " + RELEASE
                            + " | tar -x -C \"$0\" && cd \"$0\" && mvn -B -q -Dquick -Dmaven.test.skip package",
                    folder.toString());
        }
        return new Programs(
                work, variables, List.of(folder.resolve("scripts/fe2").toString()));
    }

    /** Returns the option that gives an example a finer mesh. */
    String mesh(String geometry, double refine) {
        String file = path(geometry + "-" + refine + ".msh");
        if (!Files.exists(Path.of(file))) {
            output(
                    "gmsh",
                    "-3",
                    "-bin",
                    "-setnumber",
                    "refine",
                    "" + refine,
                    "examples/" + geometry + ".geo",
                    "-o",
                    file);
        }
        return "--set=mesh.file=" + file;
    }

    String path(String name) {
        return work.resolve(name).toAbsolutePath().toString();
    }

    /** Returns what a program prints. */
    String output(String... command) {
        return finish(start(List.of(command)));
    }

    /** Returns what a command of fe2 prints as JSON. */
    JsonObject json(String command, String file, List<String> options) {
        return JsonParser.parseString(printed(command, file, options)).getAsJsonObject();
    }

    /** Returns how long the whole process of a command takes. */
    double seconds(String command, String file, List<String> options) {
        long start = System.nanoTime();
        printed(command, file, options);
        return (System.nanoTime() - start) * 1e-9;
    }

    private String printed(String command, String file, List<String> options) {
        return finish(start(Stream.of(fe2, List.of(command, file), options)
                .flatMap(List::stream)
                .toList()));
    }

    Run run(String name, String file, List<String> options) {
        String out = path(name + "-" + System.nanoTime());
        ResultFiles files = new ResultFiles(Location.of(out));
        long start = System.nanoTime();
        Process process = start(Stream.of(fe2, List.of("run", file, "--out", out), options)
                .flatMap(List::stream)
                .toList());
        double resident = 0;
        List<JsonObject> summaries = new ArrayList<>();
        File summary = new File(out, ResultNames.SUMMARY);
        long written = 0;

        try {
            while (!process.waitFor(50, TimeUnit.MILLISECONDS)) {
                resident = Math.max(resident, residentMib(process));
                if (summary.lastModified() > written) {
                    written = summary.lastModified();
                    summaries.add(files.summary());
                }
            }
        } catch (InterruptedException e) {
            process.destroy();
            throw new IllegalStateException(e);
        }
        double wall = (System.nanoTime() - start) * 1e-9;
        finish(process);
        return new Run(files.table(ResultNames.HISTORY), files.summary(), wall, resident, summaries);
    }

    /** Returns the number in the last match of a pattern's group, or zero. */
    static double find(String pattern, String text) {
        return Pattern.compile(pattern)
                .matcher(text)
                .results()
                .mapToDouble(match -> Double.parseDouble(match.group(1)))
                .reduce(0, (a, b) -> b);
    }

    /** Only Linux tells. */
    private static double residentMib(Process process) {
        try {
            return find("VmHWM:\\s+(\\d+)", Files.readString(Path.of("/proc/" + process.pid() + "/status"))) / 1024;
        } catch (IOException endedOrNotLinux) {
            return 0;
        }
    }

    private Process start(List<String> command) {
        ProcessBuilder builder =
                new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.appendTo(new File(path("log.txt"))));
        builder.environment().putAll(variables);
        try {
            return builder.start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private String finish(Process process) {
        try {
            String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            if (process.onExit().join().exitValue() != 0) {
                throw new IllegalStateException("a program failed; see " + path("log.txt"));
            }
            return output;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
