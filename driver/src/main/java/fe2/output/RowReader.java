package fe2.output;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Consumer;

/** Reads a table that a run wrote, one row at a time. A last row that is still being written is left out. */
final class RowReader {
    /** Remembers whether the bytes so far end with a line. */
    private static final class Watched extends FilterInputStream {
        private boolean endsLine;

        Watched(InputStream in) {
            super(in);
        }

        @Override
        public int read(byte[] bytes, int offset, int length) throws IOException {
            int count = super.read(bytes, offset, length);
            endsLine = count > 0 ? bytes[offset + count - 1] == '\n' : endsLine;
            return count;
        }
    }

    private RowReader() {}

    /** Gives every row to an action, the headings first. */
    static void read(InputStream in, Consumer<List<String>> action) {
        Watched watched = new Watched(in);
        List<String> held = List.of();
        for (CsvRecord row : CsvReader.builder()
                .allowMissingFields(true)
                .allowExtraFields(true)
                .ofCsvRecord(new InputStreamReader(watched, StandardCharsets.UTF_8))) {
            if (!held.isEmpty()) {
                action.accept(held);
            }
            held = row.getFields();
        }
        if (!held.isEmpty() && watched.endsLine) {
            action.accept(held);
        }
    }
}
