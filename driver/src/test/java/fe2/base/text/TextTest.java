package fe2.base.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import fe2.Runs;
import fe2.law.Range;
import java.nio.charset.Charset;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextTest {
    private static final Place HERE = new Place("here");

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            150 mm | m | 0.15
            1MPa | Pa | 1e6
            2 weeks | s | 1209600
            1 Year | s | 31557600
            3 min | s | 180
            −5 °C | degC | 268.15
            20degC | degC | 293.15
            300 K | degC | 300
            5490 K | K | 5490
            2.5 W/m K | W/(m K) | 2.5
            1.1 kJ/(kg·°C) | J/(kg K) | 1100
            2.4 g/cm³ | kg/m3 | 2400
            0.89 mPa s | Pa s | 8.9e-4
            36 1/h | 1/s | 0.01
            2 kg m^-3 | kg/m3 | 2
            65 % | 1 | 0.65
            50 ft | m | 15.24
            59 °F | degC | 288.15
            9 degF/h | K/s | 0.001388888888888889
            1013 hPa | Pa | 101300
            """)
    void quantitiesBecomeSi(String text, String unit, double si) {
        assertThat(new Quantity(unit, Range.ANY).read(text, "it", HERE)).isEqualTo(si);
    }

    @ParameterizedTest
    @ValueSource(strings = {"1,5", "1 000", "1 1", "1.2.3", "1_000", "1e999", "0x10", "1 kg", "1 m m", "m"})
    void whatIsNotALengthIsRefused(String text) {
        assertThatThrownBy(() -> Quantity.LENGTH.read(text, "it", HERE)).isInstanceOf(InputException.class);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE", "x-UTF-16LE-BOM", "windows-1252"})
    void textIsDecodedHoweverItWasSaved(String charset) {
        assertThat(Decoding.text("a: 20 °C\r\nb: Süd\r".getBytes(Charset.forName(charset))))
                .isEqualTo("a: 20 °C\nb: Süd\n");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "x,y\n1.5,2\n0.25,4\n",
                "\uFEFFX;Y\r\n1,5;2\r\n0,25;4\r\n;\r\n",
                "Survey of 2024, final\n\ny\tx\n2\t1.5\n\n4\t0.25",
                "sep=;\ny ; x [mm]\n2 ; 1500\n4 ; 250\n",
                "\"x\",\"y\",\n\"1,5\",2,\n\"0,25\",4,\n"
            })
    void tablesAreReadHoweverTheyWereSaved(String text, @TempDir Path folder) {
        assertThat(table(folder, text).numbers("x", Quantity.LENGTH)).containsExactly(1.5, 0.25);
    }

    @Test
    void aMarkThatMaySeparateThousandsIsNotGuessed(@TempDir Path folder) {
        assertThatThrownBy(() -> table(folder, "x;y\n1.234;2,5\n").numbers("x", Quantity.LENGTH))
                .hasMessageContaining("t.csv:2: x is 1.234");
        assertThatThrownBy(() -> table(folder, "x,y\n\"1,234\",2\n").numbers("x", Quantity.LENGTH))
                .hasMessageContaining("decimal mark");
    }

    private static Table table(Path folder, String text) {
        return Table.read(
                InputFile.of(new Runs(folder).write("t.csv", text).toString()), names -> names.contains("x"), "x");
    }
}
