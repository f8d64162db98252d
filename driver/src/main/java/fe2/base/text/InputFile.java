package fe2.base.text;

import fe2.base.files.Location;
import fe2.base.files.SubmittedFiles;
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

    private final Location location;
    private final String key;
    private final Place mention;
    private final Map<String, String> checksums;

    private InputFile(Location location, String key, Place mention, Map<String, String> checksums) {
        this.location = location;
        this.key = key;
        this.mention = mention;
        this.checksums = checksums;
    }

    /** Returns the case file that the command line names, by a path or a Hadoop URI. */
    public static InputFile of(String name) {
        Place place = new Place(name);
        return new InputFile(locate(() -> Location.of(name), name, place), "", place, new TreeMap<>());
    }

    /** Returns the file that a value in this file names, relative to this file's folder. */
    public InputFile sibling(Entry entry) {
        String name = entry.text().replace('\\', '/');
        return new InputFile(
                locate(() -> location.sibling(name), name, entry.place()), entry.text(), entry.place(), checksums);
    }

    /** Returns a further file that the command line names, and that belongs to the case as its own files do. */
    public InputFile companion(String name) {
        InputFile other = of(name);
        return new InputFile(other.location, other.location.fileName(), other.mention, checksums);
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
        return Collections.unmodifiableMap(checksums);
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
            if (location.size() > largest) {
                throw mention.error("the file " + name() + " is larger than the limit of " + (largest >> 20) + " MiB");
            }
            try (DigestInputStream in = new DigestInputStream(location.open(), sha256())) {
                boolean isNew = !key.isEmpty() && !checksums.containsKey(key);
                in.on(isNew);
                T result = reading.from(in);
                if (isNew) {
                    in.transferTo(OutputStream.nullOutputStream());
                    checksums.put(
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

    private static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java has SHA-256", e);
        }
    }

    private static Location locate(Supplier<Location> parser, String name, Place place) {
        try {
            return SubmittedFiles.find(parser.get());
        } catch (IllegalArgumentException e) {
            throw place.error(Names.quoted(name) + " is not a file name");
        }
    }
}
