package fe2.output.checkpoint;

import fe2.base.state.Archive;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;

/**
 * One checkpoint. Format 1 is big-endian: "FE2CHECK", the version, the count of facts and each as two texts, the
 * count of arrays and each as a text, a length and its doubles, and last the CRC-32C of all before it. A text is a
 * length and UTF-8 bytes.
 *
 * @param facts what identifies the case
 */
public record CheckpointFile(Map<String, String> facts, Archive archive) {
    private static final long MAGIC =
            ByteBuffer.wrap("FE2CHECK".getBytes(StandardCharsets.US_ASCII)).getLong();
    private static final int VERSION = 1;
    private static final int CHUNK = 8192;

    /** A checkpoint that is whole, but of a format that this version does not know. */
    static final class TooNew extends IOException {
        TooNew(int version) {
            super("it has format " + version + ", which needs a newer fe2");
        }
    }

    public void writeTo(OutputStream raw) throws IOException {
        CheckedOutputStream checked = new CheckedOutputStream(raw, new CRC32C());
        DataOutputStream out = new DataOutputStream(checked);
        out.writeLong(MAGIC);
        out.writeInt(VERSION);
        out.writeInt(facts.size());
        for (Map.Entry<String, String> fact : facts.entrySet()) {
            writeText(out, fact.getKey());
            writeText(out, fact.getValue());
        }
        out.writeInt(archive.arrays().size());
        ByteBuffer chunk = ByteBuffer.allocate(CHUNK * Double.BYTES);
        for (Map.Entry<String, double[]> entry : archive.arrays().entrySet()) {
            double[] values = entry.getValue();
            writeText(out, entry.getKey());
            out.writeInt(values.length);
            for (int first = 0; first < values.length; first += CHUNK) {
                int count = Math.min(CHUNK, values.length - first);
                chunk.asDoubleBuffer().put(values, first, count);
                out.write(chunk.array(), 0, count * Double.BYTES);
            }
        }
        out.writeInt((int) checked.getChecksum().getValue());
    }

    /** Reads a checkpoint. The checksum is verified first, so a damaged length is never believed. */
    public static CheckpointFile read(Path path) throws IOException {
        verify(path);
        long size = Files.size(path);
        try (DataInputStream in = open(path)) {
            if (in.readLong() != MAGIC) {
                throw new IOException("it is not a checkpoint");
            }
            int version = in.readInt();
            if (version != VERSION) {
                throw new TooNew(version);
            }
            CheckpointFile file = new CheckpointFile(new LinkedHashMap<>(), new Archive());
            for (int left = in.readInt(); left > 0; left--) {
                file.facts.put(readText(in, size), readText(in, size));
            }
            byte[] chunk = new byte[CHUNK * Double.BYTES];
            for (int left = in.readInt(); left > 0; left--) {
                String name = readText(in, size);
                double[] values = new double[length(in, size / Double.BYTES)];
                for (int first = 0; first < values.length; first += CHUNK) {
                    int count = Math.min(CHUNK, values.length - first);
                    in.readFully(chunk, 0, count * Double.BYTES);
                    ByteBuffer.wrap(chunk).asDoubleBuffer().get(values, first, count);
                }
                file.archive.put(name, values);
            }
            return file;
        }
    }

    private static void verify(Path path) throws IOException {
        CRC32C sum = new CRC32C();
        byte[] chunk = new byte[CHUNK * Double.BYTES];
        long size = Files.size(path);
        try (DataInputStream in = open(path)) {
            for (long left = size - Integer.BYTES; left > 0; left -= chunk.length) {
                int count = (int) Math.min(chunk.length, left);
                in.readFully(chunk, 0, count);
                sum.update(chunk, 0, count);
            }
            if (size < Long.BYTES + 4 * Integer.BYTES || in.readInt() != (int) sum.getValue()) {
                throw new IOException("it is damaged: its checksum does not match");
            }
        }
    }

    private static DataInputStream open(Path path) throws IOException {
        return new DataInputStream(new BufferedInputStream(Files.newInputStream(path)));
    }

    private static int length(DataInputStream in, long most) throws IOException {
        int length = in.readInt();
        if (length < 0 || length > most) {
            throw new IOException("it is damaged: a length is impossible");
        }
        return length;
    }

    private static void writeText(DataOutputStream out, String text) throws IOException {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        out.writeInt(bytes.length);
        out.write(bytes);
    }

    private static String readText(DataInputStream in, long most) throws IOException {
        return new String(in.readNBytes(length(in, most)), StandardCharsets.UTF_8);
    }
}
