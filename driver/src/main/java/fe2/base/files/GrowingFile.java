package fe2.base.files;

import fe2.base.state.Archive;
import fe2.base.state.Resumable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.StandardOpenOption;
import java.util.Optional;

/**
 * A text file that grows with the run and is complete after every addition. A checkpoint holds its length, to which
 * a resumed run cuts it back, so no entry is lost or repeated.
 */
public final class GrowingFile implements Resumable, AutoCloseable {
    private static final String KEY = "length.";

    private final Folder folder;
    private final String name;
    private final String header;
    private final String footer;
    private final FileChannel channel;
    /** The bytes before the footer. */
    private long length;

    public GrowingFile(Folder folder, String name, String header, String footer) {
        this.folder = folder;
        this.name = name;
        this.header = header;
        this.footer = footer;
        channel = folder.attempt(
                name, () -> FileChannel.open(folder.path(name), StandardOpenOption.CREATE, StandardOpenOption.WRITE));
    }

    /** Returns a file that is now shorter than a checkpoint says it was, if there is one. */
    public static Optional<String> shortened(Archive archive, Folder folder) {
        return archive.arrays().keySet().stream()
                .filter(key -> key.startsWith(KEY))
                .map(key -> key.substring(KEY.length()))
                .filter(name -> (double) folder.path(name).toFile().length() < archive.get(KEY + name)[0])
                .findFirst();
    }

    public void append(String text) {
        String addition = length == 0 ? header + text : text;
        ByteBuffer bytes = StandardCharsets.UTF_8.encode(addition + footer);
        folder.perform(name, () -> {
            try {
                while (bytes.hasRemaining()) {
                    channel.write(bytes, length + bytes.position());
                }

            } catch (IOException e) {
                channel.truncate(length);
                throw e;
            }
        });
        length += addition.getBytes(StandardCharsets.UTF_8).length;
    }

    @Override
    public void save(Archive archive) {
        append("");
        folder.perform(name, () -> channel.force(true));
        archive.put(KEY + name, (double) length);
    }

    @Override
    public void restore(Archive archive) {
        length = (long) archive.get(KEY + name)[0];
        folder.perform(name, () -> channel.truncate(length));
        append("");
    }

    @Override
    public void close() {
        folder.perform(name, channel::close);
    }
}
