package fe2.input.series;

import fe2.base.text.Decoding;
import fe2.base.text.Delimited;
import fe2.base.text.InputFile;
import fe2.base.text.Place;
import fe2.base.text.Table;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** One way to see a file as rows of cells: with one separator, or as one sheet of a workbook. It can be read again and again. */
interface Sheet {
    /** Hands the rows that are not empty to a function, which need not take them all. */
    <T> T scan(Function<Stream<Table.Row>, T> reader);

    /** Returns what stands between the cells in the file. */
    default char separator() {
        return '\t';
    }

    /** Returns the name of a workbook's sheet. */
    default Optional<String> name() {
        return Optional.empty();
    }

    /** Returns the ways to see a file, whatever its name ends in. */
    static List<Sheet> of(InputFile file) {
        byte[] start = file.read(InputFile.LARGEST_DATA, in -> in.readNBytes(64));
        String signature = new String(start, StandardCharsets.ISO_8859_1);
        if (signature.startsWith("PK\3\4")) {
            return Workbook.sheets(file);
        }
        if (signature.matches("(?s)(\u00d0\u00cf\u0011|\u001f\u008b|CDF[\\x01\\x02]|\u0089HDF|GRIB|%PDF).*")) {
            throw new Place(file.name())
                    .error(
                            "this is no text: an .xls, packed, NetCDF, GRIB or PDF file cannot be read; save it as .csv or .xlsx");
        }
        Sheet commas = new Text(file, ',');
        return WeatherFile.isOne(commas)
                ? List.of(new WeatherFile(commas))
                : Stream.concat(Delimited.SEPARATORS.stream(), Stream.of(Delimited.SPACES))
                        .<Sheet>map(separator -> new Text(file, separator))
                        .toList();
    }

    /** A text file. */
    record Text(InputFile file, char separator) implements Sheet {
        @Override
        public <T> T scan(Function<Stream<Table.Row>, T> reader) {
            return file.read(
                    InputFile.LARGEST_DATA,
                    in -> reader.apply(Delimited.rows(Decoding.reader(in), file.name(), separator)));
        }
    }
}
