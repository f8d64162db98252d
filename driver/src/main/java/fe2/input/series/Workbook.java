package fe2.input.series;

import fe2.base.text.Digits;
import fe2.base.text.InputException;
import fe2.base.text.InputFile;
import fe2.base.text.Place;
import fe2.base.text.Quantity;
import fe2.base.text.Table;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.apache.commons.io.IOUtils;
import org.apache.commons.lang3.StringUtils;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.jspecify.annotations.Nullable;

/** A sheet of an .xlsx file. Its cells become the text that a spreadsheet would save, with all their digits. */
record Workbook(String source, byte[] bytes, String title) implements Sheet {
    private static final int LARGEST_FILE = 256 << 20;

    /** The library holds every part but the sheets in memory. */
    private static final long LARGEST_HELD = 128 << 20;

    /** Real sheets are packed to about a tenth. */
    private static final long DENSEST_PACKING = 200;

    private static final int DIGITS = 15;
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^\\]]*]|\\\\.|General");

    static List<Sheet> sheets(InputFile file) {
        Workbook whole = new Workbook(file.name(), file.bytes(LARGEST_FILE), "");
        whole.requireModestSize();
        return whole.open(book -> book.getSheets()
                .<Sheet>map(sheet -> new Workbook(whole.source, whole.bytes, sheet.getName()))
                .toList());
    }

    @Override
    public Optional<String> name() {
        return Optional.of(title);
    }

    @Override
    public <T> T scan(Function<Stream<Table.Row>, T> reader) {
        return open(book -> {
            try (Stream<Row> rows = book.findSheet(title).orElseThrow().openStream()) {
                return reader.apply(rows.map(row -> Table.Row.of(
                                new Place(source, row.getRowNum()),
                                row.stream()
                                        .map(cell -> text(cell, book.isDate1904()))
                                        .toList()))
                        .filter(row -> !row.cells().isEmpty()));
            }
        });
    }

    private interface Use<T> {
        T of(ReadableWorkbook book) throws IOException;
    }

    private <T> T open(Use<T> use) {
        try (ReadableWorkbook book =
                new ReadableWorkbook(new ByteArrayInputStream(bytes), new ReadingOptions(true, true))) {
            return use.of(book);
        } catch (InputException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            // The library reports a damaged part by whatever exception its parser meets.
            throw damaged();
        }
    }

    /** The sizes that the file declares are checked first, and then that no part is larger than it declares. */
    private void requireModestSize() {
        try (ZipFile zip = ZipFile.builder()
                .setSeekableByteChannel(new SeekableInMemoryByteChannel(bytes))
                .get()) {
            List<ZipArchiveEntry> parts = Collections.list(zip.getEntries());
            double size =
                    parts.stream().mapToDouble(part -> (double) part.getSize()).sum();
            if (size > Math.min(InputFile.LARGEST_DATA, (16 << 20) + DENSEST_PACKING * bytes.length)
                    || parts.stream()
                            .anyMatch(part -> part.getSize() > LARGEST_HELD
                                    && !part.getName().contains("worksheets/"))) {
                throw new Place(source)
                        .error("this workbook unpacks to " + Math.round(size / (1 << 20))
                                + " MiB, which is beyond the limit of "
                                + (InputFile.LARGEST_DATA >> 20) + " MiB, of " + DENSEST_PACKING
                                + " times its size, or of " + (LARGEST_HELD >> 20)
                                + " MiB for its texts; save the record as CSV");
            }
            for (ZipArchiveEntry part : parts) {
                try (InputStream in = zip.getInputStream(part)) {
                    if (IOUtils.skip(in, part.getSize() + 1) != part.getSize()) {
                        throw damaged();
                    }
                }
            }
        } catch (IOException | IllegalArgumentException e) {
            throw damaged();
        }
    }

    private InputException damaged() {
        return new Place(source)
                .error(
                        "this is not a whole .xlsx workbook; if it is an .ods file or a ZIP archive, save or unpack it as .csv or .xlsx");
    }

    private static String text(@Nullable Cell cell, boolean from1904) {
        if (cell == null || cell.getValue() == null) {
            return "";
        }
        if (!(cell.getValue() instanceof BigDecimal number)) {
            return Quantity.plain(cell.getText());
        }
        int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
        String format = LITERALS.matcher(Objects.requireNonNullElse(cell.getDataFormatString(), ""))
                .replaceAll("");
        if ((id >= 14 && id <= 22) || StringUtils.containsAny(format, "dyhsDYHS")) {
            LocalDateTime shown = SerialDates.spreadsheet(
                            number.doubleValue() + (from1904 ? SerialDates.DAYS_TO_1904 : 0))
                    .shown();
            boolean hasClock = StringUtils.containsAny(format, "hsHS")
                    || !shown.toLocalTime().equals(LocalTime.MIDNIGHT);
            return number.doubleValue() < 1
                    ? shown.toLocalTime().toString()
                    : number.doubleValue() == 1
                            ? "24:00"
                            : hasClock ? shown.toString() : shown.toLocalDate().toString();
        }
        return format.contains("%")
                ? Digits.inFull(100 * number.doubleValue(), DIGITS) + " %"
                : Digits.inFull(number.doubleValue(), DIGITS);
    }
}
