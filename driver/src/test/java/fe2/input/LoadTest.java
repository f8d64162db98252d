package fe2.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import fe2.Cases;
import fe2.Runs;
import fe2.model.values.Load;
import fe2.model.values.Moment;
import fe2.model.values.Site;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Values in time. */
class LoadTest {
    private static final double DAY = 86_400;

    @TempDir
    Path folder;

    private List<String> warnings;

    @Test
    void pointsAreLinearBetweenAndConstantOutside() {
        Load load = read("{points: [[10, 1 K], [20, 3 K]]}", "");
        assertThat(DoubleStream.of(0, 15, 99)
                        .map(time -> load.at(Moment.before(time), Site.ORIGIN))
                        .toArray())
                .containsExactly(1, 2, 3);
        assertThat(DoubleStream.of(0, 10, 20)
                        .map(time -> load.nextEvent(time, 99, Site.ORIGIN))
                        .toArray())
                .containsExactly(10, 20, Double.POSITIVE_INFINITY);
    }

    @Test
    void aCosineStartsAtItsMinimumUnlessThePhaseMovesIt() {
        assertThat(read("{cosine: {min: 10 K, max: 30 K, period: 8}}", "").at(Moment.before(0), Site.ORIGIN))
                .isEqualTo(10);
        assertThat(read("{cosine: {min: 10 K, max: 30 K, period: 8, phase: 0.25}}", "")
                        .at(Moment.before(2), Site.ORIGIN))
                .isEqualTo(30);
    }

    @Test
    void aStageBlendsFromTheOneBefore() {
        Load load = read(
                "{stages: [{value: {points: [[0, 1 K], [100, 101 K]]}}, {from: 10, ramp: 10,"
                        + " value: 50 K}, {from: 30, value: 7 K}]}",
                "");
        assertThat(DoubleStream.of(10, 15, 20, 30, 31)
                        .map(time -> load.at(Moment.before(time), Site.ORIGIN))
                        .toArray())
                .containsExactly(11, 33, 50, 50, 7);
        assertThat(DoubleStream.of(0, 10, 20, 30)
                        .map(time -> load.nextEvent(time, 99, Site.ORIGIN))
                        .toArray())
                .containsExactly(10, 20, 30, Double.POSITIVE_INFINITY);
    }

    @Test
    void aSeriesByDateCountsFromTheStartAndRepeats() {
        Load load = read(
                "{csv: {file: air.csv, column: T, repeat: true}}",
                "Station 7\nrain;Date;T [°C]\n0;30.12.2023;1,5\n0;31.12.2023;2,5\n0;01.01.2024;-4\n",
                "time.start=2023-12-31");
        assertThat(DoubleStream.of(0, 1, 1.5, 2, 300)
                        .map(day -> load.at(Moment.before(day * DAY), Site.ORIGIN) - 273.15)
                        .toArray())
                .containsExactly(new double[] {2.5, -4, -1.25, 1.5, 2.5}, within(1e-9));
        assertThat(load.nextEvent(299.5 * DAY, 400 * DAY, Site.ORIGIN)).isEqualTo(300 * DAY);
        assertThat(warnings).isEmpty();
    }

    @Test
    void aRowOfUnitsBelowTheNamesCounts() {
        assertThat(read("{csv: air.csv}", "time,air\nh,°C\n0,10\n2,20\n").at(Moment.before(3600), Site.ORIGIN))
                .isEqualTo(288.15);
    }

    @Test
    void gapsAndAnEarlyEndAreReported() {
        Load load = read("{csv: {file: air.csv, unit: K}}", "time [days],air\n0,280\n1,281\n2,\n3,283\n4,284\n");
        assertThat(load.at(Moment.before(2 * DAY), Site.ORIGIN)).isEqualTo(282);
        assertThat(warnings).hasSize(2);
        assertThat(warnings.get(0)).contains("air.csv:5: warning: a gap of 2 days");
        assertThat(warnings.get(1)).contains("air.csv:6: warning: the series ends 6 days before the run does");
    }

    @Test
    void aSeriesThatCannotBeTrustedIsRefused() {
        assertThatThrownBy(() -> read("{csv: air.csv}", "time,air\n0,20\n1,21\n"))
                .hasMessageContaining("air.csv:1: air is a temperature, so it needs a unit");
        assertThatThrownBy(() -> read("{csv: air.csv}", "time,air [K]\n5,20\n5,21\n"))
                .hasMessageContaining("air.csv:3: times must rise");
        assertThatThrownBy(() -> read("{csv: air.csv}", "time,air [degC]\n0,20\n1,-999\n"))
                .hasMessageContaining("air.csv:3: air is -999");
        assertThatThrownBy(() -> read("{csv: air.csv}", "date,air [degC]\n12,20\n13,9\n"))
                .hasMessageContaining("air.csv:2: '12' is not a date");
        assertThatThrownBy(() -> read("{csv: {file: air.csv, unit: K}}", "time,air [degC]\n0,20\n1,9\n"))
                .hasMessageContaining("contradicts");
    }

    private Load read(String value, String table, String... assignments) {
        Runs runs = new Runs(folder);
        runs.write("air.csv", table);
        String yaml = Cases.HEAT + "mesh: {box: {size: [1, 1], cells: [1, 1]}}\ntime: {analysis: transient, end: 10"
                + " days}\nboundaries: {left: {temperature: " + value + "}}";
        CaseFile file = new CaseFile(runs.write("case.yaml", yaml).toString(), List.of(assignments));
        Load load = file.read().events().loads().get(0);
        warnings = file.warnings();
        return load;
    }
}
