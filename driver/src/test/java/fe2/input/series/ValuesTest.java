package fe2.input.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonObject;
import fe2.Cases;
import fe2.Output;
import fe2.Runs;
import fe2.base.text.Quantity;
import fe2.law.Field;
import fe2.law.Parameter;
import fe2.law.Range;
import fe2.model.values.Means;
import fe2.model.values.Polyline;
import fe2.model.values.Site;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ValuesTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '`', textBlock = """
        Level (ft) ¦ ¦ m ¦ 15.24
        "Pool elevation, feet" ¦ ¦ m ¦ 15.24
        Gage height in feet above NGVD 1929 ¦ ¦ m ¦ 15.24
        level_ft ¦ ¦ m ¦ 15.24
        Level~,FEET ¦ ¦ m ¦ 15.24
        Level (daily mean) [inches] ¦ ¦ m ¦ 1.27
        Level [m a.s.l.] ¦ ¦ m ¦ 50
        Pegel [m ü. NHN] ¦ ¦ m ¦ 50
        Stage (mAOD) ¦ ¦ m ¦ 50
        Level~Zeit,Pegel ¦ ¦ m ¦ 50
        Level (gauge 3) ¦ unit: cm ¦ m ¦ 0.5
        Temperature (°F) ¦ ¦ degC ¦ 283.15
        Temp_F ¦ ¦ degC ¦ 283.15
        Sensor F ¦ unit: degC ¦ degC ¦ 323.15
        Temp (C) ¦ ¦ degC ¦ 323.15
        TMAX (tenths of degrees C) ¦ ¦ degC ¦ 278.15
        TMAX (°C) ¦ unit: 0.1 degC ¦ degC ¦ 278.15
        RH (%RH) ¦ ¦ 1 ¦ 0.5
        RH 1 ¦ unit: '%' ¦ 1 ¦ 0.5
        Level at the foot ¦ ¦ m ¦ 50
        Temp (0.1 m) ¦ unit: degC ¦ degC ¦ 323.15
        wind_speed_10m ¦ ¦ any ¦ 50
        Wind (10 m) [km/h] ¦ ¦ any ¦ 13.88888888888889
        wind_mph ¦ ¦ any ¦ 22.352
        Sun (W/m^2) ¦ ¦ W/m2 ¦ 50
        """)
    void fiftyInAUnitIsThisInSi(String heading, String options, String unit, double si) {
        Records records = new Records(folder);

        assertThat(records.line("time," + heading + "~0,50~1,50", options, quantity(unit))
                        .values()[0])
                .isCloseTo(si, within(1e-12));
        assertThat(records.findings.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '`', textBlock = """
        time,Level (fathoms)~0,5~1,5 ¦ ¦ m ¦ record:1: level has the unknown unit 'fathoms'
        time,Level~,fathoms~0,5~1,5 ¦ ¦ m ¦ record:2: level has the unknown unit 'fathoms'
        time,Level,Units~0,5,AF~1,5,AF ¦ ¦ m ¦ record:2: level has the unknown unit 'AF'
        time,Level,Units~0,5,ft~1,5,m ¦ ¦ m ¦ record:3: the unit changes from 'ft' to 'm'
        time,Level [m]~,ft~0,5~1,5 ¦ ¦ m ¦ contradicts
        time,level_ft~0,5~1,5 ¦ unit: m ¦ m ¦ contradicts
        time,T (°F)~0,5~1,5 ¦ unit: degC ¦ degC ¦ contradicts
        time,T (°F)~0,5~1,5 ¦ unit: 0.1 degC ¦ degC ¦ contradicts
        time,Level (kPa)~0,5~1,5 ¦ unit: m ¦ m ¦ needs a unit like m
        time,Sensor F~0,5~1,5 ¦ ¦ degC ¦ needs a unit
        time,RH [%]~0,90~1,120~2,90 ¦ ¦ 1 ¦ record:3: rh is 120, but must be at least 0 and at most 100 %
        time,Level~0,5~1,ice~2,5 ¦ ¦ m ¦ record:3: level must be a number, not 'ice'; if that marks a missing value, list it under 'missing'
        time;Level~0;1.234~1;2,5 ¦ ¦ m ¦ decimal mark
        """)
    void aDoubtfulUnitOrValueIsRefused(String text, String options, String unit, String message) {
        assertThatThrownBy(() -> new Records(folder).line(text, options, quantity(unit)))
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '`', textBlock = """
        m ¦ 15 --- #DIV/0! M #N/A 16 ¦ ¦ 15 16 ¦
        m ¦ 15 ice 0.0 16 ¦ missing: [ice, 0] ¦ 15 16 ¦
        m ¦ 15 -999 16 9999 17 ¦ ¦ 15 16 17 ¦ record:3: warning: v -999 is a usual mark of a missing value
        m ¦ 15 -999 16 ¦ missing: none ¦ 15 -999 16 ¦
        m ¦ 998 999 1000 ¦ ¦ 998 999 1000 ¦
        m ¦ 1850 0 1851 1852 ¦ ¦ 1850 1851 1852 ¦ record:3: warning: v 0 is far from the other levels
        degC ¦ 11 -99.9 13 ¦ ¦ 11 13 ¦ record:3: warning: v -99.9 is a usual mark
        degC ¦ 11 850 13 ¦ ¦ 11 13 ¦ record:3: warning: v 850 is far from the other temperatures
        degC ¦ 128 164 217 ¦ ¦ 128 164 217 ¦ may have a scale
        % ¦ 60 99 61 ¦ ¦ 60 99 61 ¦
        % ¦ 96 100.4 91 ¦ ¦ 96 100 91 ¦ record:3: warning: v 100.4 is cut to 100 %
        % ¦ 96 999 91 ¦ ¦ 96 91 ¦ usual mark
        """)
    void whatWasNotMeasuredIsLeftOut(String unit, String cells, String options, String kept, String warning) {
        String[] words = cells.split(" ", -1);
        Records records = new Records(folder);
        Polyline line = records.line(
                IntStream.range(0, words.length)
                        .mapToObj(i -> i + "," + words[i])
                        .collect(Collectors.joining("~", "time,v [" + unit + "]~", "")),
                options,
                quantity(unit.equals("%") ? "1" : unit));

        assertThat(line.values())
                .containsExactly(
                        Records.numbers(kept, unit.equals("%") ? 0.01 : 1, unit.equals("degC") ? 273.15 : 0),
                        within(1e-9));
        List<String> warnings = records.findings.warnings().stream()
                .filter(text -> !text.contains("a gap"))
                .toList();
        assertThat(warnings).hasSize(warning == null ? 0 : 1).allMatch(text -> text.contains(warning));
    }

    @Property(seed = "1", tries = 100)
    void meansKeepTheIntegralAndTheRange(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] times = random.doubles(200, 3, 300).sorted().toArray();
        Polyline line = new Polyline(times, random.doubles(200, 0, 1).toArray());
        double window = random.nextDouble(0.5, 500);
        double period = line.last() - times[0] + 1;
        Site site = new Site(new double[3]);

        Polyline means = Means.of(line, window);
        assertThat(means.integral(times[0], line.last(), site))
                .isCloseTo(line.integral(times[0], line.last(), site), withinPercentage(1e-5));
        assertThat(Arrays.stream(means.values())).allMatch(value -> value >= 0 && value <= 1);
        assertThat(means.times().length).isLessThan((int) (period / window) + 5);
        assertThat(Means.ofCycle(line, window, period).repeated(period).integral(400, 400 + period, site))
                .isCloseTo(line.repeated(period).integral(400, 400 + period, site), withinPercentage(1e-5));
    }

    @Test
    void checkTellsHowASeriesWasReadAndSuggestsMeans() {
        Runs runs = new Runs(folder);
        runs.write(
                "air.csv",
                IntStream.range(0, 20_000)
                        .mapToObj(hour -> LocalDateTime.of(2020, 1, 1, 0, 0).plusHours(hour) + ","
                                + (hour == 5 ? "" : 50 + 9 * (hour % 2)))
                        .collect(Collectors.joining("\n", "Time,Air (°F)\n", "")));
        String yaml = Cases.UNIFORM
                + "mesh: {box: {size: [1, 1], cells: [1, 1]}}\ntime: {analysis: transient, end: 2 years}\n"
                + "boundaries: {left: {temperature: {csv: {file: air.csv}}}}";

        JsonObject facts = Runs.fe2("check", runs.write("case.yaml", yaml))
                .json()
                .getAsJsonArray("series")
                .get(0)
                .getAsJsonObject();
        assertThat(facts.toString().replace("\"", ""))
                .contains(
                        "time:[Time]",
                        "column:Air (°F)",
                        "unit:°F",
                        "first-date:2020-01-01 00:00",
                        "last-date:2022-04-13 07:00",
                        "range:[50",
                        "missing:1",
                        "average: 1 day");
        Output weekly = runs.run(
                yaml, "--set=boundaries.left.temperature.csv.average=1 week", "--set=output.probes={A: [0, 0]}");
        assertThat(weekly.number("steps")).isLessThan(200);
        assertThat(weekly.last("A.temperature")).isCloseTo(12.5, within(1e-9));
    }

    @Test
    void roughMeansTakeAboutOneStepForEachWindowAndStayAccurateInside() {
        Runs runs = new Runs(folder);
        Random weather = new Random(1);
        runs.write(
                "air.csv",
                IntStream.rangeClosed(0, 1400)
                        .mapToObj(day -> day + "," + (15 + 6 * weather.nextGaussian()))
                        .collect(Collectors.joining("\n", "time [d],Air [degC]\n", "")));
        String yaml = Cases.UNIFORM
                + "mesh: {box: {size: [4, 1], cells: [40, 1]}}\ntime: {analysis: transient, end: 200 weeks}\n"
                + "boundaries: {left: {temperature: {csv: {file: air.csv, average: 1 week}}}}\n"
                + "output: {probes: {A: [2, 0]}, snapshots: none}";

        Output loose = runs.run(yaml);
        Output tight = runs.run(yaml, "--set=time.tolerance=2e-6");
        assertThat(loose.number("steps")).isLessThan(300);
        IntStream.range(0, 200)
                .mapToDouble(week -> (week + 0.5) * 7 * Records.DAY)
                .forEach(time -> assertThat(loose.at(time, "A.temperature"))
                        .isCloseTo(tight.at(time, "A.temperature"), within(0.1)));
    }

    private static Quantity quantity(String unit) {
        return unit.equals("1")
                ? Quantity.of(Field.HUMIDITY)
                : new Quantity(unit.equals("any") ? Parameter.ANY_UNIT : unit, Range.ANY);
    }
}
