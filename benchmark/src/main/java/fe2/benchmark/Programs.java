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
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Starts fe2 and other programs, one at a time, with their files in a working folder. */
final class Programs {
    private static final String FE2 = "scripts/fe2";

    private final Path work;
    private final Map<String, String> variables;

    Programs(Path work) {
        this(work, Map.of());
    }

    private Programs(Path work, Map<String, String> variables) {
        this.work = work;
        this.variables = variables;
    }

    Programs with(String variable, String value) {
        Map<String, String> more = new HashMap<>(variables);
        more.put(variable, value);
        return new Programs(work, more);
    }

    Programs withJava(String options) {
        return with("FE2_JAVA_OPTS", options);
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
        return JsonParser.parseString(finish(start(Stream.concat(Stream.of(FE2, command, file), options.stream())
                        .toList())))
                .getAsJsonObject();
    }

    Run run(String name, String file, List<String> options) {
        return run(name, file, options, false);
    }

    /** Weighing the heap stops the run for one full collection, after its first step. */
    Run run(String name, String file, List<String> options, boolean weighsHeap) {
        String out = path(name + "-" + System.nanoTime());
        ResultFiles files = new ResultFiles(Location.of(out));
        long start = System.nanoTime();
        Process process = start(Stream.concat(Stream.of(FE2, "run", file, "--out", out), options.stream())
                .toList());
        double resident = 0;
        double live = 0;
        try {
            while (!process.waitFor(200, TimeUnit.MILLISECONDS)) {
                resident = Math.max(resident, residentMib(process));
                if (weighsHeap
                        && live == 0
                        && !files.table(ResultNames.HISTORY).rows().isEmpty()) {
                    String jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd")
                            .toString();
                    live = find("Total +\\d+ +(\\d+)", output(jcmd, "" + process.pid(), "GC.class_histogram"))
                            / (1 << 20);
                }
            }
        } catch (InterruptedException e) {
            process.destroy();
            throw new IllegalStateException(e);
        }
        double wall = (System.nanoTime() - start) * 1e-9;
        finish(process);
        return new Run(files.table(ResultNames.HISTORY), files.summary(), wall, resident, live);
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
