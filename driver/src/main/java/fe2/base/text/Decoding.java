package fe2.base.text;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/** Turns bytes into text, however the file was saved. */
public final class Decoding {
    private Decoding() {}

    /**
     * Decodes UTF-8 or UTF-16, with or without a byte-order mark, and else Windows-1252. Numbers and keys are ASCII
     * in every code page, so another one can only misspell a name. Lines then end in a line feed.
     */
    public static String text(byte[] bytes) {
        String text;
        if (bytes.length >= 2 && (bytes[0] == (byte) 0xFE || (bytes[0] == 0 && bytes[1] != 0))) {
            text = new String(bytes, StandardCharsets.UTF_16BE);
        } else if (bytes.length >= 2 && (bytes[0] == (byte) 0xFF || bytes[1] == 0)) {
            text = new String(bytes, StandardCharsets.UTF_16LE);
        } else {
            try {
                text = StandardCharsets.UTF_8
                        .newDecoder()
                        .decode(ByteBuffer.wrap(bytes))
                        .toString();
            } catch (CharacterCodingException notUtf8) {
                text = new String(bytes, Charset.forName("windows-1252"));
            }
        }
        return text.replace("\uFEFF", "")
                .replace("\u001A", "")
                .replace("\r\n", "\n")
                .replace('\r', '\n');
    }
}
