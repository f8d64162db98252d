package fe2.input.meshes;

import fe2.base.text.Entry;
import fe2.base.text.InputFile;
import fe2.base.text.Names;
import fe2.base.text.Place;
import fe2.base.text.Table;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A block of an Abaqus file: a line that starts with a star, and the lines of data below it.
 *
 * @param name in upper case and without spaces, as are the keys of the options
 */
record Keyword(String name, Map<String, String> options, Place place, List<Line> lines) {
    private static final int MOST_FILES = 500;
    private static final Pattern COMMA = Pattern.compile(",(?=[^\"]*(?:\"[^\"]*\"[^\"]*){0,50}$)");

    /** A line of data, which is only split when it is used. */
    record Line(String text, Place place) {
        /** Returns the cells, without the empty ones at the end. */
        List<String> cells() {
            return Table.Row.of(
                            place,
                            Stream.of(text.contains("\"") ? COMMA.split(text) : text.split(",", -1))
                                    .map(Keyword::bare)
                                    .toList())
                    .cells();
        }

        long whole(String cell) {
            try {
                return Long.parseLong(cell);
            } catch (NumberFormatException e) {
                throw place.error("a whole number should stand here, not " + Names.quoted(cell));
            }
        }

        /** Returns so many numbers from a cell on. Those that are left out are zero. */
        double[] numbers(int first, int count) {
            List<String> cells = cells();
            return IntStream.range(first, first + count)
                    .mapToDouble(i -> i < cells.size() && !cells.get(i).isEmpty() ? number(cells.get(i)) : 0)
                    .toArray();
        }

        /** Fortran writes a D before the exponent. */
        private double number(String cell) {
            try {
                return Double.parseDouble(cell.replace('D', 'E').replace('d', 'E'));
            } catch (NumberFormatException e) {
                throw place.error("a number should stand here, not " + Names.quoted(cell));
            }
        }
    }

    /** Splits a file into its blocks, with those of the files that it includes. */
    static List<Keyword> of(InputFile file, String text) {
        Splitter splitter = new Splitter(file);
        splitter.add(file, text);
        return splitter.keywords;
    }

    Optional<String> option(String key) {
        return Optional.ofNullable(options.get(key));
    }

    String require(String key) {
        return option(key)
                .filter(value -> !value.isEmpty())
                .orElseThrow(() -> place.error("*" + name + " lacks " + key + "="));
    }

    private static String bare(String cell) {
        return cell.replace("\"", "").strip();
    }

    private static final class Splitter {
        final List<Keyword> keywords = new ArrayList<>();
        private final InputFile main;
        private final Deque<String> open = new ArrayDeque<>();
        private int files;
        private long size;

        Splitter(InputFile main) {
            this.main = main;
        }

        void add(InputFile file, String text) {
            open.push(file.name());
            Iterator<String> lines = text.lines().map(String::strip).iterator();
            for (long number = 1; lines.hasNext(); number++) {
                Place place = new Place(file.name(), number);
                String line = lines.next();
                if (line.startsWith("*") && !line.startsWith("**")) {
                    begin(keyword(line, place));
                } else if (!line.isEmpty() && !line.startsWith("**") && !keywords.isEmpty()) {
                    keywords.get(keywords.size() - 1).lines.add(new Line(line, place));
                }
            }
            open.pop();
        }

        private static Keyword keyword(String line, Place place) {
            String[] parts = COMMA.split(line.substring(1), -1);
            Map<String, String> options = new HashMap<>();
            Stream.of(parts)
                    .skip(1)
                    .map(part -> part.split("=", 2))
                    .forEach(pair -> options.put(key(pair[0]), pair.length > 1 ? bare(pair[1]) : ""));
            return new Keyword(key(parts[0]), options, place, new ArrayList<>());
        }

        private void begin(Keyword keyword) {
            if (!keyword.name.equals("INCLUDE")) {
                keywords.add(keyword);
            }
            if (keyword.name.equals("INCLUDE")
                    || (keyword.name.matches("NODE|ELEMENT") && keyword.options.containsKey("INPUT"))) {
                InputFile file = main.sibling(
                        new Entry("input", keyword.place, Entry.Form.SCALAR, keyword.require("INPUT"), List.of()));
                if (open.contains(file.name()) || ++files > MOST_FILES || size > InputFile.LARGEST_DATA) {
                    throw keyword.place.error("this file includes itself, more than " + MOST_FILES
                            + " files, or more than " + (InputFile.LARGEST_DATA >> 20) + " MiB");
                }
                String text = file.text(InputFile.LARGEST_DATA);
                size += text.length();
                add(file, text);
            }
        }

        private static String key(String word) {
            return word.replace(" ", "").strip().toUpperCase(Locale.ROOT);
        }
    }
}
