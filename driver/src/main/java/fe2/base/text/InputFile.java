package fe2.base.text;

import fe2.base.files.Location;
import fe2.base.files.SubmittedFiles;
import java.io.ByteArrayInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.NoSuchFileException;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Collections;
import java.util.HexFormat;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;

/** A file that a case consists of. Each one that is read leaves its checksum, which identifies the run. */
public final class InputFile {
    /** The largest mesh or table, in bytes. */
    public static final int LARGEST_DATA = 1 << 30;

    /** Takes something from a file's bytes. */
    public interface Reading<T> {
        T from(InputStream in) throws IOException;
    }

    /**
     * What all files of a case share.
     *
     * @param held the content of files that are not to be read from their location, under their routes
     * @param collects whether every file that is read is added to those
     */
    private record Shelf(Map<String, String> checksums, Map<String, byte[]> held, boolean collects) {}

    private final Location location;

    /** The names that have led to this file. Unlike its location, they are the same on every machine. */
    private final String route;

    private final String key;
    private final Place mention;
    private final Shelf shelf;

    private InputFile(Supplier<Location> parser, String route, String key, Place mention, Shelf shelf) {
        try {
            location =
                    shelf.held.containsKey(route) && !shelf.collects ? parser.get() : SubmittedFiles.find(parser.get());
        } catch (IllegalArgumentException e) {
            throw mention.error(Names.quoted(key.isEmpty() ? route : key) + " is not a file name");
        }
        this.route = route;
        this.key = key;
        this.mention = mention;
        this.shelf = shelf;
    }

    /** Returns the case file that the command line names, by a path or a Hadoop URI. */
    public static InputFile of(String name) {
        return of(name, Map.of(), false);
    }

    /** Takes the content of some files of the case, that of the case itself under its name, and may collect the others in that map. */
    public static InputFile of(String name, Map<String, byte[]> held, boolean collects) {
        return new InputFile(
                () -> Location.of(name), name, "", new Place(name), new Shelf(new TreeMap<>(), held, collects));
    }

    /** Returns the file that a value in this file names, relative to this file's folder. */
    public InputFile sibling(Entry entry) {
        String name = entry.text().replace('\\', '/');
        return new InputFile(() -> location.sibling(name), route + "\n" + name, entry.text(), entry.place(), shelf);
    }

    /** Returns a further file that the command line names, and that belongs to the case as its own files do. */
    public InputFile companion(String name) {
        return new InputFile(() -> Location.of(name), name, of(name).location.fileName(), new Place(name), shelf);
    }

    /** Returns the name for messages. */
    public String name() {
        return location.toString();
    }

    public Location location() {
        return location;
    }

    /** Returns the SHA-256 of each file that the case names and that was read, under the name that it has there. */
    public Map<String, String> checksums() {
        return Collections.unmodifiableMap(shelf.checksums);
    }

    public String text(int largest) {
        return Decoding.text(bytes(largest));
    }

    public byte[] bytes(int largest) {
        return read(largest, in -> in.readNBytes(largest));
    }

    /** Reads as much of this file as is needed, without holding it in memory. */
    public <T> T read(int largest, Reading<T> reading) {
        try {
            byte[] held = shelf.held.get(route);
            if (held == null && location.size() > largest) {
                throw mention.error("the file " + name() + " is larger than the limit of " + (largest >> 20) + " MiB");
            }
            if (held == null && shelf.collects) {
                try (InputStream in = location.open()) {
                    held = in.readNBytes(largest);
                }
                shelf.held.put(route, held);
            }
            try (DigestInputStream in =
                    new DigestInputStream(held == null ? location.open() : new ByteArrayInputStream(held), sha256())) {
                boolean isNew = !key.isEmpty() && !shelf.checksums.containsKey(key);
                in.on(isNew);
                T result = reading.from(in);
                if (isNew) {
                    in.transferTo(OutputStream.nullOutputStream());
                    shelf.checksums.put(
                            key, HexFormat.of().formatHex(in.getMessageDigest().digest()));
                }
                return result;
            }
        } catch (NoSuchFileException | FileNotFoundException e) {
            throw mention.error("the file " + name() + " does not exist");
        } catch (IOException | UncheckedIOException | IllegalArgumentException e) {
            throw mention.error("the file " + name() + " cannot be read: " + Location.reason(e));
        }
    }

    public static String checksum(byte[] bytes) {
        return HexFormat.of().formatHex(sha256().digest(bytes));
    }

    private static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java has SHA-256", e);
        }
    }
}
