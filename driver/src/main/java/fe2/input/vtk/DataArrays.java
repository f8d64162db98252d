package fe2.input.vtk;

import fe2.base.text.InputFile;
import fe2.base.text.Names;
import fe2.base.text.Place;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Base64;
import java.util.Map;
import java.util.StringTokenizer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.apache.commons.lang3.StringUtils;

/** Turns the arrays of a VTK XML file into numbers: as text, as base64 or as raw bytes, and compressed or not. */
record DataArrays(ByteOrder order, int headerBytes, boolean compressed, Place place) {
    private static final Map<String, Integer> SIZES = Map.of(
            "Int8", 1, "UInt8", 1, "Int16", 2, "UInt16", 2, "Int32", 4, "UInt32", 4, "Int64", 8, "UInt64", 8, "Float32",
            4, "Float64", 8);

    static double[] ofText(String text) {
        DoubleStream.Builder values = DoubleStream.builder();
        for (StringTokenizer words = new StringTokenizer(text); words.hasMoreTokens(); ) {
            String word = words.nextToken();
            values.add(StringUtils.containsAny(word, 'n', 'N') ? Double.NaN : Double.parseDouble(word));
        }
        return values.build().toArray();
    }

    /** A header may be encoded apart from its data, so padding may stand in the middle. */
    static ByteBuffer ofBase64(String text) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        for (StringTokenizer parts = new StringTokenizer(text, "="); parts.hasMoreTokens(); ) {
            bytes.writeBytes(Base64.getMimeDecoder().decode(parts.nextToken()));
        }
        return ByteBuffer.wrap(bytes.toByteArray());
    }

    /** Reads an array that starts with its header at a buffer's position. */
    double[] ofBytes(ByteBuffer source, String type) throws DataFormatException {
        Integer size = SIZES.get(type);
        if (size == null) {
            throw place.error("an array has the type " + Names.quoted(type) + ", which is no number");
        }
        source.order(order);
        ByteBuffer data = source;
        if (compressed) {
            data = inflate(source, size);
        } else {
            int length = count(source);
            data.limit(data.position() + length);
        }
        double[] values = new double[data.remaining() / size];
        for (int i = 0; i < values.length; i++) {
            values[i] = next(data, type);
        }
        return values;
    }

    private ByteBuffer inflate(ByteBuffer source, int size) throws DataFormatException {
        int blocks = count(source);
        int whole = count(source);
        int last = count(source);
        long length = blocks == 0 ? 0 : (blocks - 1L) * whole + (last == 0 ? whole : last);
        // Whatever its type, each number takes a double.
        if (length / size > InputFile.LARGEST_DATA / Double.BYTES || blocks > source.remaining()) {
            throw place.error("an array unpacks to more than the limit of " + (InputFile.LARGEST_DATA >> 20)
                    + " MiB, or its header is damaged");
        }
        int[] packed = IntStream.range(0, blocks).map(block -> count(source)).toArray();
        // No deflated stream grows by more, so a lying header gets no memory.
        if (length > 1100L * source.remaining()) {
            throw new DataFormatException("an array is shorter than its header says");
        }
        ByteBuffer data = ByteBuffer.allocate((int) length).order(order);
        for (int bytes : packed) {
            Inflater inflater = new Inflater();
            try {
                inflater.setInput(source.slice(source.position(), bytes));
                inflater.inflate(data);
                source.position(source.position() + bytes);
            } finally {
                inflater.end();
            }
        }
        if (data.hasRemaining()) {
            throw new DataFormatException("an array is shorter than its header says");
        }
        return data.flip();
    }

    private int count(ByteBuffer source) {
        long count = headerBytes == Long.BYTES ? source.getLong() : Integer.toUnsignedLong(source.getInt());
        if (count < 0 || count > InputFile.LARGEST_DATA) {
            throw place.error("an array is larger than the limit of " + (InputFile.LARGEST_DATA >> 20)
                    + " MiB, or its header is damaged");
        }
        return (int) count;
    }

    private static double next(ByteBuffer data, String type) {
        return switch (type) {
            case "Float64" -> data.getDouble();
            case "Float32" -> data.getFloat();
            case "Int64", "UInt64" -> (double) data.getLong();
            case "Int32" -> data.getInt();
            case "UInt32" -> (double) Integer.toUnsignedLong(data.getInt());
            case "Int16" -> data.getShort();
            case "UInt16" -> Short.toUnsignedInt(data.getShort());
            case "Int8" -> data.get();
            default -> Byte.toUnsignedInt(data.get());
        };
    }
}
