package fe2.output.report;

import static org.assertj.core.api.Assertions.assertThat;

import fe2.Cases;
import fe2.Output;
import fe2.Runs;
import fe2.base.text.Digits;
import fe2.campaign.Pages;
import fe2.model.mesh.ElementType;
import fe2.output.FieldPicture;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import javax.xml.parsers.DocumentBuilderFactory;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportTest {
    private static final String HOSTILE = "=1+1 <b>\"&é</b>, <script>";

    @TempDir
    Path folder;

    @Test
    void namesStayTextAndThePeakIsThatOfTheProbes() throws Exception {
        String yaml = Cases.WALL
                        .replace("  concrete:", "  '" + HOSTILE + "':")
                        .replace("{A: [0.19, 0.05]}", "{core: [0.14375, 0], '" + HOSTILE + "': [0.2, 0]}")
                + "  profiles: {'" + HOSTILE + "': {from: [0, 0], to: [0.2, 0]}}\n";
        Output output = new Runs(folder).run(yaml);
        String page = output.text("report.html");

        assertThat(page)
                .contains("=1+1 &lt;b&gt;&quot;&amp;é", "Peak temperature", "Largest core-to-surface difference")
                .doesNotContain("<b>", "<script", "NaN");
        assertThat(output.history()).contains(",\"'=1+1 <b>\"\"&é");
        assertThat(output.text("profiles.csv")).contains(",\"'=1+1").doesNotContain(",\"=", ",=");
        for (String name : List.of("fields.pvd", "fields-000001.vtu", "rve-1.vtu")) {
            assertThat(DocumentBuilderFactory.newInstance()
                            .newDocumentBuilder()
                            .parse(output.folder().resolve(name).toFile())
                            .getDocumentElement()
                            .getTagName())
                    .isEqualTo("VTKFile");
        }
        double core = Arrays.stream(output.column("core.temperature")).max().orElseThrow();
        assertThat(output.number("peak-temperature.value")).isBetween(core, core + 0.5);
        Pages.keep(output.folder(), "names");
    }

    @Test
    void aCenturyStaysSmall() {
        Output output = new Runs(folder)
                .run(
                        Cases.WALL + "  profiles: {across: {from: [0, 0], to: [0.2, 0]}}\n",
                        "--set=time={analysis: transient, end: 100 years, step: 1 week}",
                        "--set=mesh.box.cells=[8, 1]",
                        "--set=boundaries.right.temperature.ambient={cosine: {min: 0 degC, max: 30 degC, period: 1 year}}");

        assertThat(output.text("report.html"))
                .contains("the last two years", "Temperature [°C], mean and range of each year", "<polygon")
                .hasSizeLessThan(600_000);
        Pages.keep(output.folder(), "century");
    }

    @Test
    void aRunThatIsStillWritingHasAReport() throws IOException {
        Output output = new Runs(folder).run(Cases.WALL);
        Files.writeString(
                output.folder().resolve("history.csv"),
                output.history().substring(0, output.history().indexOf("\n86400.0,") + 5));
        Files.writeString(
                output.folder().resolve("summary.json"),
                output.text("summary.json").replace("completed", "running"));

        assertThat(Runs.fe2("report", output.folder()).out()).endsWith("report.html\n");
        assertThat(output.text("report.html")).containsPattern("running, at 2[\\d.]+ h of 4 days");
        assertThat(Runs.fe2("report", folder).err()).contains("not a folder of results");
    }

    @Test
    void aSiteShowsItsMarksItsHighestTemperatureAndEverySnapshot() {
        Runs runs = new Runs(folder);
        Cases.writeSite(runs, ElementType.QUADRILATERAL4);
        Output output = runs.run(Cases.SITE);

        assertThat(output.everywhere(FieldPicture.HIGHEST).getMax())
                .isEqualTo(output.number("peak-temperature.value"))
                .isGreaterThan(output.everywhere("temperature").getMax());
        assertThat(Pages.keep(output.folder(), "site"))
                .contains("ever reached", ">second</text>", "stroke-linecap=\"round\"", "type=\"range\"", "max=\"3\"");
    }

    @Test
    void aConstantGetsALineAndNoPlot() {
        Output output = new Runs(folder)
                .run(Cases.UNIFORM
                        + "mesh: {box: {size: [1, 1], cells: [2, 2]}}\n"
                        + "time: {analysis: transient, end: 3 h, step: 1 h}\noutput: {probes: {A: [0, 0]}}");

        assertThat(output.text("report.html"))
                .contains("A.temperature [degC]<td>20", "20 everywhere")
                .doesNotContain("<svg");
    }

    @Property(seed = "1")
    void levelsAreRoundAndCoverTheRange(@ForAll @IntRange(min = -9, max = 9) int power, @ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double low = Math.pow(10, power) * random.nextDouble(-50, 50);
        double high = low + Math.pow(10, power) * random.nextDouble(0.1, 10);
        Levels levels = Levels.over(low, high, false);

        assertThat(Digits.of(levels.step(), 9).replaceAll("e.*|[0.]", "")).isIn("1", "2", "25", "5");
        assertThat(levels.bands()).isBetween(5, 12);
        assertThat(low - levels.level(0)).isBetween(-0.002 * levels.step(), levels.step());
        assertThat(levels.level(levels.bands()) - high).isBetween(-0.002 * levels.step(), levels.step());
    }
}
