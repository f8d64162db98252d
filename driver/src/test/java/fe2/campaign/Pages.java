package fe2.campaign;

import fe2.Runs;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Leaves reports for the check in a browser. */
public final class Pages {
    private Pages() {}

    public static String keep(Path folder, String name) {
        try {
            String page = Runs.read(folder.resolve("report.html"));
            Files.writeString(Files.createDirectories(Path.of("target/reports")).resolve(name + ".html"), page);
            return page;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
