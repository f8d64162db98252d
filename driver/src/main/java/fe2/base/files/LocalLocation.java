package fe2.base.files;

import java.io.BufferedOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.stream.Stream;

/** A path on this machine. */
record LocalLocation(Path path) implements Location {
    @Override
    public Location sibling(String name) {
        return URI_START.matcher(name).lookingAt() ? Location.of(name) : new LocalLocation(path.resolveSibling(name));
    }

    @Override
    public Location child(String name) {
        return new LocalLocation(path.resolve(name));
    }

    @Override
    public String fileName() {
        return String.valueOf(path.getFileName());
    }

    @Override
    public String uri() {
        return "file:" + path.toAbsolutePath();
    }

    @Override
    public long size() throws IOException {
        return Files.size(path);
    }

    @Override
    public InputStream open() throws IOException {
        return Files.newInputStream(path);
    }

    @Override
    public void replace(Folder.Content content) throws IOException {
        try {
            writeUnfinished(content);
            takeUnfinished();
        } finally {
            dropUnfinished();
        }
    }

    void writeUnfinished(Folder.Content content) throws IOException {
        try (FileOutputStream out = new FileOutputStream(unfinished().toFile())) {
            OutputStream buffered = new BufferedOutputStream(out, 1 << 16);
            content.writeTo(buffered);
            buffered.flush();
            out.getFD().sync();
        }
    }

    void takeUnfinished() throws IOException {
        Files.move(unfinished(), path, StandardCopyOption.ATOMIC_MOVE);
    }

    void dropUnfinished() throws IOException {
        Files.deleteIfExists(unfinished());
    }

    private Path unfinished() {
        return path.resolveSibling(fileName() + Folder.UNFINISHED);
    }

    @Override
    public List<String> list() throws IOException {
        if (!Files.exists(path)) {
            return List.of();
        }
        try (Stream<Path> entries = Files.list(path)) {
            return entries.map(entry -> String.valueOf(entry.getFileName()))
                    .sorted()
                    .toList();
        }
    }

    @Override
    public String toString() {
        return path.toString();
    }
}
