package fe2.simulation;

import fe2.base.files.Attempt;
import fe2.base.files.Folder;
import fe2.base.state.PhaseClock;
import fe2.base.text.Names;
import fe2.cluster.Cluster;
import fe2.output.History;
import fe2.output.Json;
import fe2.output.Misfit;
import fe2.output.ResultFiles;
import fe2.output.ResultNames;
import fe2.simd.Kernel;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Gathers summary.json from the parts of a run. */
record Summary(PreparedRun prepared, Problems problems, Cluster cluster) {

    void write(Folder folder, Simulation.Status status, String failure, List<String> warnings) {

        Map<String, Object> all = Json.object("format", 1, "status", Names.word(status));
        if (!failure.isEmpty()) {
            all.put("failure", failure);
        }
        all.putAll(problems.summary());
        all.put("spark-jobs", cluster.jobs());
        if (status != Simulation.Status.RUNNING) {
            compare(folder).ifPresent(figures -> all.put("measurements", figures));
        }

        all.putAll(Json.object(
                "seconds", seconds(),
                "peak-heap-bytes", peakHeap(),
                "paths", prepared.paths(),
                "kernel",
                        String.join(
                                "; ",
                                cluster.kernels().isEmpty()
                                        ? List.of(Kernel.preferred().description())
                                        : cluster.kernels()),
                "warnings", warnings,
                "repeat", repeat()));
        folder.write(ResultNames.SUMMARY, Json.of(all));
    }

    /** Returns what is doubtful in the solution so far. */
    List<String> warnings() {
        return problems.warnings();
    }

    /** The measurements are laid beside the history as it stands in the folder, so they may change before a run is resumed. */
    private Optional<Map<String, Object>> compare(Folder folder) {
        if (prepared.file().measurements().isEmpty()) {
            folder.delete(ResultNames.MEASUREMENTS::equals);
            return Optional.empty();
        }
        List<Misfit> misfits = Misfit.of(prepared.file().measurements(), History.read(ResultFiles.workingCopy(folder)));
        folder.write(ResultNames.MEASUREMENTS, out -> Misfit.write(misfits, out));
        return Optional.of(Misfit.summary(misfits));
    }

    private Map<String, Object> seconds() {
        Map<String, Object> seconds = new LinkedHashMap<>();
        Arrays.stream(PhaseClock.Phase.values())
                .forEach(phase -> seconds.put(
                        Names.word(phase), milliseconds(prepared.clock().seconds(phase))));
        seconds.put("total", milliseconds(prepared.clock().total()));
        return seconds;
    }

    private Map<String, Object> repeat() {
        Map<String, Object> repeat = Json.object(
                "fe2",
                Version.number(),
                "java",
                Runtime.version().toString(),
                "spark",
                cluster.version().orElse("not started"),
                "master",
                cluster.master(),
                "arguments",
                prepared.options().arguments(),
                "case-file",
                prepared.file().file().name(),
                "sha-256",
                prepared.file().file().checksums(),
                "case",
                Json.tree(prepared.file().tree()));
        Attempt.current().ifPresent(attempt -> repeat.put("attempt", attempt.toString()));
        return repeat;
    }

    private static double milliseconds(double seconds) {
        return Math.round(1000 * seconds) / 1000.0;
    }

    /** The sum of the peaks of the heap's parts, which bounds the peak of the whole. */
    private static long peakHeap() {
        return ManagementFactory.getMemoryPoolMXBeans().stream()
                .filter(pool -> pool.getType() == MemoryType.HEAP)
                .mapToLong(pool -> pool.getPeakUsage().getUsed())
                .sum();
    }
}
