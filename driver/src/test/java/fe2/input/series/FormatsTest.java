package fe2.input.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import fe2.base.text.Quantity;
import fe2.law.Field;
import fe2.law.Range;
import fe2.model.values.Moment;
import fe2.model.values.Polyline;
import fe2.model.values.Site;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The workbook beside the EPW file has a sheet of notes, and one of dates, times of day, temperatures, percentages and a total. */
class FormatsTest {
    private static final Path FILES = Path.of("src/test/resources/records");

    @TempDir
    Path folder;

    @Test
    void aWeatherFileStandsForAnyYear() throws IOException {
        byte[] bytes = Files.readAllBytes(FILES.resolve("site.epw"));
        Records records = new Records(folder).startingAt("2030-01-31 21:00Z");
        Polyline air = (Polyline) records.read(bytes, "", Records.TEMPERATURE);

        assertThat(air.times()).containsExactly(Records.numbers("1 2 4", Records.HOUR, 0));
        assertThat(air.values()).containsExactly(Records.numbers("3 2.5 1.5", 1, 273.15), within(1e-9));
        assertThat(records.read(bytes, "", Quantity.of(Field.HUMIDITY)).at(Moment.before(0), Site.ORIGIN))
                .isEqualTo(0.8);
        assertThat(records.read(bytes, "column: 10", new Quantity("Pa", Range.ANY))
                        .at(Moment.before(0), Site.ORIGIN))
                .isEqualTo(81_000);
    }

    @Test
    void aWorkbookIsReadByItsValues() throws IOException {
        byte[] bytes = Files.readAllBytes(FILES.resolve("logger.xlsx"));
        Records records = new Records(folder).startingAt("2023-05-01");
        Polyline air = (Polyline) records.read(bytes, "column: Air", Records.TEMPERATURE);

        assertThat(air.times()).containsExactly(Records.numbers("0 8 24", Records.HOUR, 0));
        assertThat(air.values()).containsExactly(Records.numbers("11.125 12 13", 1, 273.15), within(1e-9));
        assertThat(records.facts())
                .containsEntry("sheet", "Data")
                .containsEntry("rows-skipped", Map.of("missing", 1, "not data", 1));
        assertThat(records.read(bytes, "column: RH, sheet: data", Quantity.of(Field.HUMIDITY))
                        .at(Moment.before(0), Site.ORIGIN))
                .isEqualTo(0.65);
        assertThatThrownBy(() -> records.read(bytes, "sheet: Dat", Quantity.NUMBER))
                .hasMessageContaining("did you mean 'Data'");
    }

    @Test
    void aWorkbookThatUnpacksBeyondTheLimitIsRefusedEvenIfItHidesItsSize() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.putNextEntry(new ZipEntry("xl/worksheets/sheet1.xml"));
            zip.write(new byte[40 << 20]);
        }
        byte[] bomb = bytes.toByteArray();
        assertThatThrownBy(() -> new Records(folder).read(bomb, "", Quantity.NUMBER))
                .hasMessageContaining("unpacks to 40 MiB, which is beyond the limit");

        int directory = new String(bomb, StandardCharsets.ISO_8859_1).lastIndexOf("PK\1\2");
        ByteBuffer.wrap(bomb).order(ByteOrder.LITTLE_ENDIAN).putInt(directory + 24, 1000);
        assertThatThrownBy(() -> new Records(folder).read(bomb, "", Quantity.NUMBER))
                .hasMessageContaining("not a whole .xlsx workbook");
    }

    @Test
    void anOldWorkbookIsNamed() {
        assertThatThrownBy(() ->
                        new Records(folder).read(HexFormat.of().parseHex("d0cf11e0a1b11ae1"), "", Quantity.NUMBER))
                .hasMessageContaining("save it as .csv or .xlsx");
    }
}
