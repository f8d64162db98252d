package fe2.input.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import fe2.base.text.Place;
import fe2.base.text.Quantity;
import fe2.model.values.Load;
import fe2.model.values.Moment;
import fe2.model.values.Site;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TimesTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2024-02-01",
                "2024/2/1",
                "20240201",
                "01.02.2024",
                "1 Feb 2024",
                "01-Feb-2024",
                "February 1, 2024",
                "Thu, 1 Feb 2024",
                "2024-02-01T00:00:00Z",
                "2024-02-01 01:00+01:00",
                "2024-02-01 12:00 AM",
                "2024-01-31 24:00",
                "2024020100",
                "202402010000",
                "20240201 0000",
                "20240201:0000",
                "2024013124",
                "2024020100:00",
                "2024-02-01 02:00 CEST",
                "2024-01-31 19:00:00 -0500",
                "2024-02-01 05:30 UTC+5:30"
            })
    void datesAreReadAsPeopleSpellThem(String text) {
        assertThat(new Dates(Optional::empty).read(text, new Place("here")).instant())
                .isEqualTo(1_706_745_600);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '`', textBlock = """
        time,T~20230130,1~20230131,1~20230201,1 ¦ ¦ ¦ 0 24 48
        time [s],T~20230130,1~20230131,1 ¦ shift: -20230130 ¦ ¦ 0 0.0002777777777777778
        MESS_DATUM;T~2023050123;1~2023050200;1 ¦ ¦ 2023-05-01 ¦ 23 24
        Date,Time,T~2023-05-01,23:30,1~2023-05-02,00:15,1 ¦ ¦ 2023-05-01 ¦ 23.5 24.25
        Date,Time,T~2023-05-01,11:30 PM,1~2023-05-02,12:15 AM,1 ¦ time: Time ¦ 2023-05-01 ¦ 23.5 24.25
        a,b,T~2023-05-01,2330,1~2023-05-02,0015,1 ¦ time: [a, b] ¦ 2023-05-01 ¦ 23.5 24.25
        YYYYMMDD,HH,T~20230501,23,1~20230501,24,1~20230502,1,1 ¦ ¦ 2023-05-01 ¦ 23 24 25
        YEAR,MO,DY,HR,T~2023,5,1,23,1~2023,5,2,0,1 ¦ ¦ 2023-05-01 ¦ 23 24
        YY,MM,DD,hh,mm,T~2023,05,01,23,30,1~2023,05,02,00,15,1 ¦ ¦ 2023-05-01 ¦ 23.5 24.25
        a,b,c,T~2023,5,1,1~2023,5,2,1 ¦ time: [a, b, c] ¦ 2023-05-01 ¦ 0 24
        Year,DOY,Time,T~2023,121,2330,1~2023,122,15,1 ¦ ¦ 2023-05-01 ¦ 23.5 24.25
        YEAR,DOY,T~2023,365,1~2024,1,1 ¦ time: DOY ¦ ¦ 0 24
        DOY,T~365,1~1,1~2,1 ¦ ¦ ¦ 0 24 48
        DOY,T~32,1~33,1 ¦ ¦ 2030-02-02 ¦ -24 0
        DATE,T~2023-01,1~2023-02,1~2023-03,1 ¦ ¦ ¦ 0 744 1416
        month,T~202301,1~202302,1 ¦ shift: 1 day ¦ ¦ 24 768
        Year,Month,T~2023,Dec,1~2024,Jan,1 ¦ ¦ ¦ 0 744
        Period,T~Jan,1~Feb,1~Mar,1 ¦ ¦ 2031-01-01 ¦ 0 744 1416
        Date,T~45047,1~45047.333333,1 ¦ ¦ 2023-05-01 ¦ 0 8
        Date,Time,T~45047,06:00,1~45048,07:30,1 ¦ ¦ 2023-05-01 ¦ 6 31.5
        t,T2~45047,1~45048,1 ¦ dates: spreadsheet ¦ 2023-05-01 ¦ 0 24
        timestamp,T~1682899200,1~1682902800,1 ¦ ¦ 2023-05-01 ¦ 0 1
        age_days,T~0.5,1~1,1 ¦ ¦ ¦ 12 24
        day,T~1,1~2,1 ¦ time-unit: days ¦ ¦ 24 48
        time,T~36000,1~39600,1 ¦ ¦ ¦ 10 11
        Date,T~2023-05-01,~2023-05-02,1~2023-05-03,1 ¦ ¦ ¦ 24 48
        Date (mm/dd/yyyy),T~05/01/2023,1~05/02/2023,1 ¦ ¦ ¦ 0 24
        Date,T~12/05/2023,1~13/05/2023,1 ¦ ¦ ¦ 0 24
        Time,T~2023-10-29 01:00,1~2023-10-29 02:00,1~2023-10-29 02:00,1~2023-10-29 03:00,1 ¦ ¦ ¦ 0 1 2 3
        Time,T~2023-11-05 02:00,1~2023-11-05 01:30,1~2023-11-05 01:00,1~2023-11-05 01:30,1~2023-11-05 01:00,1 ¦ ¦ ¦ 0 0.5 1 1.5 2
        Time,T~2023-03-26 01:00,1~2023-03-26 03:00,1 ¦ zone: Europe/Zurich ¦ 2023-03-26 00:00Z ¦ 0 1
        Time,T~2023-10-29 02:00,1~2023-10-29 02:00,1~2023-10-29 03:00,1 ¦ zone: Europe/Zurich ¦ 2023-10-29 00:00Z ¦ 0 1 2
        datetime,tz_cd,T~2023-11-05 01:00,EDT,1~2023-11-05 01:00,EST,1 ¦ ¦ 2023-11-05 05:00Z ¦ 0 1
        Time (GMT+02:00),T~2023-05-01 02:00,1~2023-05-01 03:00,1 ¦ ¦ 2023-05-01 00:00Z ¦ 0 1
        Time,T~2023-05-01T00:00+08:00,1~2023-05-01T02:00+08:00,1 ¦ ¦ 2023-05-01 00:00 ¦ 0 2
        Time,T~2009-01-31 22:00,1~2009-01-31 23:00,1~1998-02-01 00:00,1~1998-02-01 01:00,1 ¦ ¦ 2030-01-31 ¦ 22 23 24 25
        """)
    void theTimesAreTheseHours(String text, String options, String start, String hours) {
        assertThat(new Records(folder)
                        .startingAt(start)
                        .line(text, options, Quantity.NUMBER)
                        .times())
                .containsExactly(Records.numbers(hours, Records.HOUR, 0), within(1e-6));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '`', textBlock = """
        time,T~45047,1~45048,1 ¦ record:2: '45047' could be a date or a count of seconds
        time,T~1682899200,1~1682902800,1 ¦ could be a date or a count of seconds
        time,T~2023121,1~2023122,1 ¦ could be a date or a count of seconds
        day,T~1,1~2,1 ¦ for a count, add 'time-unit'
        time [fortnights],T~1,1~2,1 ¦ unknown unit 'fortnights'
        Date,T~01/05/2023,1~02/05/2023,1 ¦ 'dates: day-first'
        Date,T~2023-02-28,1~2023-02-29,1 ¦ record:3: '2023-02-29' is not a date
        Date,T~01.05.23,1~02.05.23,1 ¦ four digits
        Time,T~2023-05-03 01:00,1~2023-05-03 02:00,1~2023-05-03 02:00,1 ¦ record:4: times must rise
        Time,T~08:00,1~09:00,1 ¦ neither a date nor a number
        """)
    void timesThatCouldBeMisreadAreRefused(String text, String message) {
        assertThatThrownBy(() -> new Records(folder).line(text, "", Quantity.NUMBER))
                .hasMessageContaining(message);
    }

    @Test
    void aYearOnLocalTimeHasEveryHourOnce() {
        ZonedDateTime first = ZonedDateTime.of(2023, 1, 1, 0, 0, 0, 0, ZoneId.of("America/Denver"));
        String text = IntStream.range(0, 8760)
                .mapToObj(hour -> first.plusHours(hour).toLocalDateTime() + ",1~")
                .collect(Collectors.joining("", "time,T~", ""));
        Records records = new Records(folder);

        assertThat(records.line(text, "", Quantity.NUMBER).times())
                .isEqualTo(IntStream.range(0, 8760)
                        .mapToDouble(hour -> Records.HOUR * hour)
                        .toArray());
        assertThat(records.findings.warnings()).singleElement().asString().contains("clock change");
    }

    @Test
    void twelveMonthsRepeatAfterAYear() {
        String text = IntStream.rangeClosed(1, 12)
                .mapToObj(month -> month + "," + month + "\n")
                .collect(Collectors.joining("", "month,T\n", ""));
        Load months = new Records(folder).read(text.getBytes(StandardCharsets.UTF_8), "repeat: true", Quantity.NUMBER);

        assertThat(months.at(Moment.before(100 * 365.25 * Records.DAY + 31 * Records.DAY), Site.ORIGIN))
                .isCloseTo(2, within(1e-6));
    }
}
