package fe2.base.text;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/** Turns bytes into text, however the file was saved. */
public final class Decoding {
    private static final int START = 1 << 20;

    private Decoding() {}

    /** Decodes a whole file. Lines then end in a line feed. */
    public static String text(byte[] bytes) {
        return new String(bytes, charset(bytes, true))
                .replace("\uFEFF", "")
                .replace("\u001A", "")
                .replace("\r\n", "\n")
                .replace('\r', '\n');
    }

    /**
     * Tells from the start of a file, or from the whole, whether it is UTF-8 or UTF-16, with or without a byte-order mark, or else
     * Windows-1252. Numbers and keys are ASCII in every code page, so another one can only misspell a name.
     */
    static Charset charset(byte[] bytes, boolean whole) {
        if (bytes.length >= 2 && (bytes[0] == (byte) 0xFE || (bytes[0] == 0 && bytes[1] != 0))) {
            return StandardCharsets.UTF_16BE;
        }
        if (bytes.length >= 2 && (bytes[0] == (byte) 0xFF || bytes[1] == 0)) {
            return StandardCharsets.UTF_16LE;
        }
        return StandardCharsets.UTF_8
                        .newDecoder()
                        .decode(ByteBuffer.wrap(bytes), CharBuffer.allocate(bytes.length), whole)
                        .isError()
                ? Charset.forName("windows-1252")
                : StandardCharsets.UTF_8;
    }

    /** Decodes a file of any length, as its start suggests. */
    public static Reader reader(InputStream file) throws IOException {
        BufferedInputStream in = new BufferedInputStream(file);
        in.mark(START);
        byte[] start = in.readNBytes(START);
        in.reset();
        BufferedReader text = new BufferedReader(new InputStreamReader(in, charset(start, start.length < START)));
        text.mark(1);
        if (text.read() != '\uFEFF') {
            text.reset();
        }
        return text;
    }
}
