package fe2.input.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import fe2.model.values.Polyline;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each file holds 11, 12 and 13 °C on three days in a row. */
class LayoutTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '`', textBlock = """
        TG = mean, at 2 m~IX = kind (1, 2, 3)~~STN,DATE,TG~9,2023-05-01,11~9,2023-05-02,12~9,2023-05-03,13 ¦ column: TG, unit: degC
        latitude,longitude,elevation~46.5,8.2,1900~~time,t2m (°C)~2023-05-01T00:00,11~2023-05-02T00:00,12~2023-05-03T00:00,13 ¦
        id,lat,lon~1,46,8~2,47,9~3,48,9~4,48,7~~Year,Month,Day,T (C)~2023,5,1,11~2023,5,2,12~2023,5,3,13 ¦
        Site,From,To~A,2001-01-01,2024-01-01~Date,Air [degC],Flag~2023-05-01,11,A~2023-05-02,12,A~2023-05-03,13,B ¦
        Latitude;46,5~Height;1900~Datum;Luft [°C]~01.05.2023;11,0~02.05.2023;12,0~03.05.2023;13,0~Summe;36,0~Mittel;12,0 ¦
        TOA5,Crest,1,Day~TIMESTAMP,RECORD,Air~TS,RN,Deg C~,,Avg~2023-05-01,1,11~2023-05-02,2,12~2023-05-03,3,13 ¦ column: Air
        Date,Air,Water~Unit,degC,degF~Min,11,40~Max,13,50~2023-05-01,11,40~2023-05-02,12,45~2023-05-03,13,50 ¦ column: air
        agency\tdatetime\tt\tt_cd~5s\t20d\t14n\t10s~GS\t2023-05-01\t11\tA~GS\t2023-05-02\t12\tA~GS\t2023-05-03\t13\tP ¦ unit: degC
        Date,T (min) [degC],T (max) [degC]~2023-05-01,1,11~2023-05-02,2,12~2023-05-03,3,13 ¦ column: T (max)
        Date,T (°F),T (°C)~2023-05-01,1,11~2023-05-02,2,12~2023-05-03,3,13 ¦ column: 'T [°C]'
        Date,101,102~2023-05-01,1,11~2023-05-02,2,12~2023-05-03,3,13 ¦ column: 102, unit: degC
        Date,a,b~2023-05-01,1,11~2023-05-02,2,12~2023-05-03,3,13~,6,36 ¦ column: 3, unit: degC
        Date,T [degC]~2023-05-01,11~Date,T [degC]~2023-05-02,12~# sensor changed~2023-05-03,13~~T: air at 2 m, in the shade ¦
        Upper valley~  yyyy  mm  dd   tmax~  2023   5   1   11.0~  2023   5   2   12.0~  2023   5   3   13.0 ¦ unit: degC
        A star is for an estimate~yyyy mm dd tmax sun~degC hours~2023 5 1 11 ---~2023 5 2 12* 6#~2023 5 3 13 7 Provisional ¦ column: tmax
        # STN,YYYYMMDD,   TG~#~  9,20230501,  110~  9,20230502,  120~  9,20230503,  130 ¦ column: TG, unit: 0.1 degC
        date,value,unit~2023-05-01,51.8,°F~2023-05-02,53.6,°F~2023-05-03,55.4,°F ¦
        date,air~2023-05-01,11 °C~2023-05-02,12 °C~2023-05-03,13 °C ¦
        Date,T [degC]~2023-05-03,13~2023-05-02,12~2023-05-01,11 ¦
        """)
    void theRecordIsFound(String text, String options) {
        Records records = new Records(folder);
        Polyline line = records.line(text, options, Records.TEMPERATURE);

        assertThat(line.times()).containsExactly(0, Records.DAY, 2 * Records.DAY);
        assertThat(line.values()).containsExactly(Records.numbers("11 12 13", 1, 273.15), within(1e-9));
        assertThat(records.findings.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '`', textBlock = """
        Date,T [degC]~2023-05-01,11~Total,9~2023-05-03,13~2023-05-04,13 ¦ ¦ record:3: 'Total' is not a date
        Date,T [degC]~2023-05-01,11~2023-05-02,12~2023-05-3x,13 ¦ ¦ record:4: '2023-05-3x' is not a date
        Date,T [degC]~2023-05-0x,11~2023-05-02,12~2023-05-03,13 ¦ ¦ record:2: '2023-05-0x' is not a date
        Date,T [degC]~2023-05-01,11,5~2023-05-02,12,5 ¦ ¦ record:2: the row has 3 cells
        Date,T (min),T (max)~2023-05-01,1,11~2023-05-02,2,12 ¦ column: T, unit: K ¦ is there twice, as 'T (min)', 'T (max)'
        Date,a,b~2023-05-01,1,11~2023-05-02,2,12 ¦ unit: K ¦ choose one with
        2023-05-01,11~2023-05-02,12 ¦ ¦ no header was found in the first 3000 rows
        date  a  b~2023-05-01  1  11~2023-05-02  12~2023-05-03  3  13 ¦ column: a, unit: K ¦ record:3: the row has fewer cells
        time site a b flag~0 Dam 1 11 ok~1 Old Dam 2 12 ok~2 Dam 3 13 ok ¦ column: b, unit: K ¦ record:3: the row has 6 cells
        """)
    void whatIsUnclearIsRefusedByLine(String text, String options, String message) {
        assertThatThrownBy(() -> new Records(folder).line(text, options, Records.TEMPERATURE))
                .hasMessageContaining(message);
    }

    @Property(seed = "1", tries = 30)
    void anyLegendMayStandAbove(@ForAll @IntRange(max = 400) int lines, @ForAll long seed) throws IOException {
        SplittableRandom random = new SplittableRandom(seed);
        List<String> kinds = List.of(
                "# note, with a comma",
                "Station: 12",
                "Latitude,46.5",
                "",
                "T = mean, 0; -1 if unknown",
                "-END HEADER-");
        String legend = random.ints(lines, 0, kinds.size())
                .mapToObj(kind -> kinds.get(kind) + "~")
                .collect(Collectors.joining());
        Path own = Files.createTempDirectory(Path.of("target"), "legend");

        assertThat(new Records(own)
                        .line(legend + "Date,T [K]~2023-05-01,280~2023-05-02,281", "", Records.TEMPERATURE)
                        .values())
                .containsExactly(280, 281);
    }
}
