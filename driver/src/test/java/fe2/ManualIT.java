package fe2;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Types the manual's shell blocks into the unpacked release archive, in a folder with a space and an accent. */
class ManualIT {
    private static final Pattern SHELL_BLOCK = Pattern.compile("(?ms)^```sh\n(.*?)^```");

    /** The shell makes the folder, since this JVM's locale may have no accents. */
    private static final String ENTER = """
            set -euo pipefail
            here=$(printf 'b\\303\\251ton arm\\303\\251')
            mkdir -p "$here" && cd "$here"
            export XDG_CACHE_HOME=$PWD/cache
            """;

    @TempDir
    static Path folder;

    @BeforeAll
    static void unpack() throws Exception {
        shell("tar -xzf '" + Runs.ROOT + "'/driver/target/fe2-*.tar.gz --strip-components=1")
                .succeed();
    }

    @AfterAll
    static void clean() throws Exception {
        shell("bin/fe2-cluster stop; cd ..; rm -r \"$here\"").succeed();
    }

    @ParameterizedTest
    @CsvSource({
        "tutorial, my-weir/first/report.html",
        "own-laws, results/gardner/history.csv",
        "java, wall/30/report.html"
    })
    void aPageWorksAsWritten(String page, String result) throws Exception {
        assertThat(type(page, "ls " + result)).endsWith(result);
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({
        "construction, block/bare/summary.json",
        "seepage, seepage/undrained/report.html",
        "commands, prism-study/study.csv",
        "cluster, results/submitted/report.html",
        "calibration, what-if/errors/report.html"
    })
    void aLongPageWorksAsWritten(String page, String result) throws Exception {
        assertThat(type(page, "ls " + result)).endsWith(result);
    }

    @Tag("slow")
    @Test
    void aLawFromAJarRunsOnExecutorsAndMeetsItsClosedForm() throws Exception {
        String flow = shell("""
                mkdir classes; cp -r examples/java-law/META-INF classes
                javac -cp lib/fe2.jar -d classes examples/java-law/Gardner.java; jar cf law.jar -C classes .
                bin/fe2 run examples/java-law/gardner.yaml --laws law.jar --rve general --master 'local-cluster[1,1,1024]' --out law >&2
                bin/fe2 study examples/java-law/gardner.yaml --laws law.jar --sizes 30mm --geometries 1 --out law >&2
                tail -1 law/history.csv | cut -d, -f2
                """).succeed();

        assertThat(Double.parseDouble(flow)).isCloseTo(5e-12 * 5e5 * (1 - Math.exp(-2)), withinPercentage(1e-4));
    }

    @Test
    void theArchiveNamesTheLicencesAndItsVersion() throws Exception {
        assertThat(shell("cat licences/THIRD-PARTY.txt; ls licences/spark-core*/META-INF; bin/fe2 --version")
                        .succeed())
                .contains("spark-core", "mtj", "picocli", "NOTICE")
                .containsPattern("Lattice FE2 \\d");
    }

    /** Runs a page's shell blocks and then one more command, and returns what they printed. */
    private static String type(String page, String last) throws Exception {
        String commands = SHELL_BLOCK
                .matcher(Runs.read(Runs.ROOT.resolve("docs/" + page + ".md")))
                .results()
                .map(block -> block.group(1))
                .collect(Collectors.joining());
        return shell("PATH=$PWD/bin:$PATH\n" + commands + last).succeed();
    }

    private static Scripts.Running shell(String commands) throws IOException {
        return Scripts.start(folder, Map.of(), Path.of("bash"), "-c", ENTER + commands);
    }
}
