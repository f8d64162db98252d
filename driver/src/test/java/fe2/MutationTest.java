package fe2;

import static org.assertj.core.api.Assertions.assertThat;

import fe2.model.mesh.ElementType;
import fe2.output.ResultNames;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.lifecycle.AfterProperty;
import net.jqwik.api.lifecycle.BeforeProperty;
import org.apache.hadoop.fs.FileUtil;

/** Damages each kind of file at random. The outcome is a result or a clear error, and never a crash or a hang. */
class MutationTest {
    private static final List<String> INSERTS = List.of(
            "",
            "0",
            "-1",
            "1e308",
            "1e-300",
            "2147483647",
            "99999999999999999999",
            "NaN",
            "x",
            "\"",
            "[",
            "{}",
            "[]",
            ": ",
            ",",
            ";",
            "\n",
            "*a",
            "\0",
            "é",
            "~");
    private static final String SHORT = "--set=time={analysis: transient, end: 1 h}";

    private Path folder;
    private Runs runs;

    @BeforeProperty
    void prepare() throws IOException {
        folder = Files.createTempDirectory("fe2-mutation");
        runs = new Runs(folder);
    }

    @AfterProperty
    void clean() {
        FileUtil.fullyDelete(folder.toFile());
    }

    @Property(seed = "1", tries = 400, shrinking = ShrinkingMode.OFF)
    void aCase(@ForAll long seed) {
        String formulas =
                Runs.read(Runs.ROOT.resolve("examples/formula-law.yaml")).replaceAll("(?m)^#.*|  +#.*", "");
        String yaml = List.of(Cases.PRISM, Cases.WALL_WITH_MEMORY, formulas)
                .get(Math.floorMod(seed, 3))
                // In two dimensions, a lattice that a mutation makes finer is still quick.
                .replaceAll("size: ([35]0 mm)", "dimension: 2, size: $1");
        Path file = runs.write("case.yaml", mutated(yaml.getBytes(StandardCharsets.UTF_8), seed));
        requireClear("check", file);
        requireClear("rve", file);
    }

    @Property(seed = "2", tries = 600, shrinking = ShrinkingMode.OFF)
    void aMesh(@ForAll long seed) throws IOException {
        List<String> names = List.of(
                "2.2-ascii.msh",
                "2.2-binary.msh",
                "4.0-ascii.msh",
                "4.1-ascii.msh",
                "4.1-binary.msh",
                "4.1-partitioned.msh",
                "hybrid-1.msh",
                "plate.inp",
                "parts.inp");
        runs.write(
                "plate.msh",
                mutated(
                        Files.readAllBytes(
                                Path.of("src/test/resources/gmsh", names.get(Math.floorMod(seed, names.size())))),
                        seed));

        requireClear("check", runs.write("case.yaml", Cases.UNIFORM + "mesh: {file: plate.msh}"), SHORT);
    }

    /** A workbook is damaged in one of its parts, since its checksums would stop any damage to the whole at the door. */
    @Property(seed = "7", tries = 600, shrinking = ShrinkingMode.OFF)
    void aRecord(@ForAll long seed) throws IOException {
        Path files = Path.of("src/test/resources/records");
        List<String> texts = List.of(
                Runs.read(files.resolve("site.epw")),
                "lat,lon\n46,8\nYear,DOY,Hour,Air\n,,,°F\n2023,1,22,50\n2023,1,23,-999\n2023,2,0,52\nTotal,,,102\n",
                "Date;Time;tz;Air (0.1 C)\n29.10.2023;02:00;CEST;11,5\n29.10.2023;02:00;CET;12\n29.10.2023;03:00;CET;13\n",
                "Date,Air [K]\n45047,280\n45047.5,281\n45048,282\n",
                "Month temp_C\nJan 1.5\nFeb 2\nMar 3\n");
        int kind = Math.floorMod(seed, texts.size() + 1);
        runs.write(
                "air.csv",
                kind < texts.size()
                        ? mutated(texts.get(kind).getBytes(StandardCharsets.UTF_8), seed)
                        : mutatedPart(files.resolve("logger.xlsx"), seed));

        requireClear(
                "check",
                runs.write(
                        "case.yaml",
                        Cases.UNIFORM
                                + "mesh: {box: {size: [1, 1], cells: [1, 1]}}\n"
                                + "boundaries: {left: {temperature: {csv: {file: air.csv, average: 2 h"
                                + (kind < texts.size() ? "" : ", column: Air") + "}}}}"),
                SHORT);
    }

    private static byte[] mutatedPart(Path workbook, long seed) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipInputStream in = new ZipInputStream(Files.newInputStream(workbook));
                ZipOutputStream out = new ZipOutputStream(bytes)) {
            for (ZipEntry part = in.getNextEntry(); part != null; part = in.getNextEntry()) {
                out.putNextEntry(new ZipEntry(part.getName()));
                out.write(
                        part.getName().matches(seed % 5 == 0 ? "xl/[a-zA-Z]*\\.xml" : ".*sheet2.xml")
                                ? mutated(in.readAllBytes(), seed)
                                : in.readAllBytes());
            }
        }
        return bytes.toByteArray();
    }

    @Property(seed = "3", tries = 300, shrinking = ShrinkingMode.OFF)
    void aTable(@ForAll long seed) {
        List<String> names = List.of("nodes.csv", "conduits.csv", "air.csv");
        List<String> tables = List.of(
                "id,x,y,volume\n1,0.2,0.5,0.5\n2,0.7,0.5,0.5\n",
                "from,to,shift-x,shift-y,area\n1,2,0,0,1\n2,1,1,0,1\n1,1,0,1,0.5\n",
                "date;air [degC]\n2024-02-01 06:00;1,5\n02.02.2024;3\n13 Feb 2024;-2\n");
        for (int i = 0; i < names.size(); i++) {
            byte[] bytes = tables.get(i).getBytes(StandardCharsets.UTF_8);
            runs.write(names.get(i), i == Math.floorMod(seed, 3) ? mutated(bytes, seed) : bytes);
        }
        String yaml = Cases.HEAT.replace(Runs.RVE, "{cell: [1, 1], nodes: nodes.csv, conduits: conduits.csv}")
                + "mesh: {box: {size: [1, 1], cells: [1, 1]}}\nboundaries: {left: {temperature: {csv: air.csv}}}";
        requireClear("run", runs.write("case.yaml", yaml), SHORT, "--out", folder.resolve("out"), "--overwrite");
    }

    @Property(seed = "5", tries = 300, shrinking = ShrinkingMode.OFF)
    void aFieldFile(@ForAll long seed) throws IOException {
        String name = List.of("ascii", "base64-zlib", "appended-raw", "appended-base64", "meshio")
                .get(Math.floorMod(seed, 5));
        runs.write("field.vtu", mutated(Files.readAllBytes(Path.of("src/test/resources/vtk/" + name + ".vtu")), seed));
        requireClear(
                "check",
                runs.write(
                        "case.yaml",
                        Cases.UNIFORM.replace("conductivity: 2", "conductivity: {formula: D}")
                                + "mesh: {box: {size: [1, 1], cells: [1, 1]}}\ngiven: {D: {file: field.vtu, array: D}}"),
                SHORT);
    }

    @Property(seed = "6", tries = 300, shrinking = ShrinkingMode.OFF)
    void aSite(@ForAll long seed) {
        Cases.writeSite(runs, ElementType.QUADRILATERAL4);
        requireClear(
                "check",
                runs.write(
                        "case.yaml",
                        mutated(
                                Cases.SITE
                                        .replace(
                                                Runs.RVE,
                                                "{generator: voronoi, size: [0.03, 0.03], min-distance: 0.01}")
                                        .getBytes(StandardCharsets.UTF_8),
                                seed)));
    }

    @Property(seed = "4", tries = 40, shrinking = ShrinkingMode.OFF)
    void aCheckpoint(@ForAll long seed) throws IOException {
        Output output = runs.run(Cases.WALL, SHORT);
        String history = output.history();
        Path newest = output.folder().resolve(ResultNames.checkpoint((long) output.number("steps")));
        Files.write(newest, mutated(Files.readAllBytes(newest), seed));

        assertThat(runs.attempt(Cases.WALL, output.folder(), SHORT, "--resume").code())
                .isZero();
        assertThat(output.history()).isEqualTo(history);
    }

    private static void requireClear(Object... arguments) {
        Runs.Reply reply = CompletableFuture.supplyAsync(() -> Runs.fe2(arguments))
                .orTimeout(2, TimeUnit.MINUTES)
                .join();
        assertThat(reply.err()).doesNotContain("internal error", "Exception", "\tat ", "out of memory");
        assertThat(reply.code() == 0 ? reply.out() : reply.err()).isNotBlank();
        if (reply.code() == 2) {
            assertThat(reply.err()).containsPattern("\\.(yaml|msh|csv|vtu)[:,]");
        }
    }

    /** Replaces a word, drops a stretch, repeats one, or cuts the file short. */
    private static byte[] mutated(byte[] bytes, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        String text = new String(bytes, StandardCharsets.ISO_8859_1);
        List<MatchResult> words =
                Pattern.compile("[\\w.-]+").matcher(text).results().toList();
        MatchResult word = words.get(random.nextInt(words.size()));
        int from = random.nextInt(text.length());
        int to = Math.min(text.length(), from + 1 + random.nextInt(30));
        String changed =
                switch (random.nextInt(8)) {
                    case 0 -> text.substring(0, from);
                    case 1 -> text.substring(0, from) + text.substring(to);
                    case 2 -> text.substring(0, to) + text.substring(from);
                    case 3 -> text.substring(0, from) + (char) random.nextInt(256) + text.substring(from + 1);
                    default ->
                        text.substring(0, word.start())
                                + INSERTS.get(random.nextInt(INSERTS.size()))
                                + text.substring(word.end());
                };
        return changed.getBytes(StandardCharsets.ISO_8859_1);
    }
}
