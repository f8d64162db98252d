package fe2.base.files;

import fe2.base.state.RunFailure;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;

/** Writes a set of files into a folder on this machine, and never replaces one unless it is asked to. */
public final class NewFiles {
    private final Path folder;

    /** Refuses at once, before any work is done, if one of the files is already there. */
    public NewFiles(Path folder, Collection<String> names, boolean overwrite) throws IOException {
        this.folder = folder;
        for (String name : names) {
            if (!overwrite && Files.exists(folder.resolve(name))) {
                throw new IOException(
                        name + " is already there; choose another folder, or replace it with --overwrite");
            }
        }
        Files.createDirectories(folder);
    }

    public Path folder() {
        return folder;
    }

    public void write(String name, Folder.Content content) {
        try {
            new LocalLocation(folder.resolve(name)).replace(content);
        } catch (IOException e) {
            throw new RunFailure("cannot write " + folder.resolve(name) + ": " + Location.reason(e), e);
        }
    }

    public void write(String name, String text) {
        write(name, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
    }
}
