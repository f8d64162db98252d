package fe2.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;

/** Runs the parts of the benchmark that the command line names, from the project's root. */
public final class Suite {
    /** The parts that run once unless more rounds are asked for. */
    private static final Set<String> LONG = Set.of(
            "runs",
            "decade",
            "nonlinear",
            "executors",
            "century",
            "site",
            "accuracy",
            "size",
            "full",
            "emulated-dam",
            "emulated-century");

    private Suite() {}

    public static void main(String[] arguments) throws IOException {
        Programs programs =
                new Programs(Files.createTempDirectory(Files.createDirectories(Path.of("benchmark/target/work")), ""));
        Kernels kernels = new Kernels(programs);
        Dams dams = new Dams(programs);
        LargeMeshes large = new LargeMeshes(programs);
        Map<String, Consumer<Figures>> parts = new LinkedHashMap<>();
        parts.put("newton", kernels::againstNewton);
        parts.put("kernel", figures -> kernels.againstBaseline(figures, Kernels.Instructions.WIDEST));
        parts.put("avx2", figures -> kernels.againstBaseline(figures, Kernels.Instructions.AVX2));
        parts.put("laws", kernels::laws);
        parts.put("parts", Kernels::parts);
        parts.put("runs", new Throughput(programs)::measure);
        parts.put("executors", new Throughput(programs)::executors);
        parts.put("overhead", new Throughput(programs)::overhead);
        parts.put("precomputed", dams::precomputed);
        parts.put("decade", dams::decade);
        parts.put("nonlinear", dams::nonlinear);
        parts.put("century", dams::century);
        parts.put("site", dams::site);
        parts.put("accuracy", dams::accuracy);
        parts.put("block", large::block);
        parts.put("size", large::dam);
        parts.put("full", large::full);
        parts.put("fit", new Studies(programs)::fit);
        parts.put("sweep", new Studies(programs)::sweep);
        parts.put("records", new Studies(programs)::records);
        parts.put("emulated-dam", new Emulation(programs)::crackedDam);
        parts.put("emulated-century", new Emulation(programs)::century);

        List<String> chosen = arguments.length == 0 ? List.copyOf(parts.keySet()) : List.of(arguments);
        if (!parts.keySet().containsAll(chosen)) {
            System.err.println("fe2-benchmark: choose from " + String.join(", ", parts.keySet()));
            System.exit(2);
        }
        for (String name : chosen) {
            Figures figures = new Figures();
            for (int left = Integer.parseInt(
                            System.getenv().getOrDefault("FE2_ROUNDS", LONG.contains(name) ? "1" : "3"));
                    left > 0;
                    left--) {
                Objects.requireNonNull(parts.get(name)).accept(figures);
            }
            System.out.println("## " + name + "\n\n" + figures.table());
        }
    }
}
