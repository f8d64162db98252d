package fe2.input.meshes;

import fe2.base.text.Decoding;
import fe2.base.text.InputException;
import fe2.base.text.Names;
import fe2.base.text.Place;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Optional;

/** Reads the words and numbers of a Gmsh file, and knows the place for an error: a line, or a byte if binary. */
final class Cursor {
    private static final int LONGEST_WORD = 200;

    private final String name;
    private final byte[] bytes;
    private final ByteBuffer buffer;
    private int at;
    private long line = 1;
    private boolean binary;
    private String section = "MeshFormat";

    Cursor(String name, byte[] bytes) {
        this.name = name;
        this.bytes = bytes;
        buffer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    Place place() {
        return binary ? new Place(name + ", byte " + at) : new Place(name, line);
    }

    boolean isBinary() {
        return binary;
    }

    /** Switches to binary numbers. The first is a one, which tells the byte order. */
    void startBinary() {
        binary = true;
        restOfLine();
        int one = integer();
        if (one == Integer.reverseBytes(1)) {
            buffer.order(ByteOrder.BIG_ENDIAN);
        } else if (one != 1) {
            throw place().error("the binary header is damaged; was the file copied as text?");
        }
    }

    /** Moves into the next section and returns its name, if there is one. */
    Optional<String> nextSection() {
        skipSpace();
        if (at == bytes.length) {
            return Optional.empty();
        }
        String word = word();
        if (!word.startsWith("$")) {
            throw place().error("a section such as $MeshFormat should start here, not " + Names.quoted(word));
        }
        section = word.substring(1);
        restOfLine();
        return Optional.of(section);
    }

    void endSection() {
        String word = word();
        if (!word.equals("$End" + section)) {
            throw place().error("$End" + section + " should stand here, not " + Names.quoted(word)
                    + "; a count in this section is wrong");
        }
    }

    /** Moves to the end of a section without understanding it. */
    void skipSection() {
        byte[] end = ("$End" + section).getBytes(StandardCharsets.ISO_8859_1);
        while (!Arrays.equals(bytes, at, Math.min(bytes.length, at + end.length), end, 0, end.length)) {
            line += bytes[take(1)] == '\n' ? 1 : 0;
        }
    }

    String word() {
        skipSpace();
        int first = take(1);
        while (at < bytes.length && at - first < LONGEST_WORD && !isSpace()) {
            at++;
        }
        return new String(bytes, first, at - first, StandardCharsets.ISO_8859_1);
    }

    String restOfLine() {
        int first = at;
        while (at < bytes.length && bytes[at] != '\n' && (binary || bytes[at] != '\r')) {
            at++;
        }
        String text = Decoding.text(Arrays.copyOfRange(bytes, first, at)).strip();
        at += binary && at < bytes.length ? 1 : 0;
        return text;
    }

    /** Reads a whole number that is text even in a binary file. */
    long wordAsLong() {
        String word = word();
        try {
            return Long.parseLong(word);
        } catch (NumberFormatException e) {
            throw unexpected("a whole number", word);
        }
    }

    int integer() {
        return binary ? buffer.getInt(take(Integer.BYTES)) : (int) wordAsLong();
    }

    /** Reads what the format calls a size_t. */
    long size() {
        return binary ? buffer.getLong(take(Long.BYTES)) : wordAsLong();
    }

    double real() {
        String word = binary ? "" : word();
        try {
            return binary ? buffer.getDouble(take(Double.BYTES)) : Double.parseDouble(word);
        } catch (NumberFormatException e) {
            throw unexpected("a number", word);
        }
    }

    /** Accepts a count only if the rest of the file could hold so many items, so nothing is allocated in vain. */
    int count(long count) {
        if (count < 0 || count > (bytes.length - at) / 2) {
            throw place().error("$" + section + " announces " + count
                    + " items, more than the file holds; it is truncated or damaged");
        }
        return (int) count;
    }

    private InputException unexpected(String wanted, String word) {
        return at == bytes.length
                ? truncated()
                : place().error(wanted + " should stand here in $" + section + ", not " + Names.quoted(word));
    }

    private InputException truncated() {
        return place().error("the file is truncated: it ends inside $" + section);
    }

    private int take(int length) {
        if (length > bytes.length - at) {
            throw truncated();
        }
        at += length;
        return at - length;
    }

    private void skipSpace() {
        while (at < bytes.length && isSpace()) {
            line += bytes[at++] == '\n' ? 1 : 0;
        }
    }

    private boolean isSpace() {
        return bytes[at] == ' ' || (bytes[at] >= '\t' && bytes[at] <= '\r');
    }
}
