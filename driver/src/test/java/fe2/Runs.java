package fe2;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import fe2.commands.Commands;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Runs commands in this JVM, on cases that are written into a test's folder. */
public final class Runs {
    /** A small uniform lattice, whose conductivity is exactly that of its conduits. */
    public static final String RVE = "{generator: voronoi, size: 30 mm, min-distance: 10 mm}";

    public static final Path ROOT = Path.of("..").toAbsolutePath().normalize();

    private final Path folder;
    private int count;

    public record Reply(int code, String out, String err) {
        public JsonObject json() {
            assertThat(code).as(err).isZero();
            return JsonParser.parseString(out).getAsJsonObject();
        }
    }

    public Runs(Path folder) {
        this.folder = folder;
    }

    public static Reply fe2(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int code = Commands.execute(
                new PrintWriter(out),
                new PrintWriter(err),
                Stream.of(arguments).map(Object::toString).toArray(String[]::new));
        return new Reply(code, out.toString(), err.toString());
    }

    public Path write(String name, String text) {
        return write(name, text.getBytes(StandardCharsets.UTF_8));
    }

    public Path write(String name, byte[] bytes) {
        try {
            return Files.write(folder.resolve(name), bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public Reply attempt(String yaml, Path out, String... options) {
        return fe2(Stream.concat(Stream.of("run", write("case.yaml", yaml), "--out", out), Stream.of(options))
                .toArray());
    }

    public Reply attempt(String yaml, String... options) {
        return attempt(yaml, folder.resolve("out-" + ++count), options);
    }

    /** Runs a case that must succeed, into a new folder. */
    public Output run(String yaml, String... options) {
        Reply reply = attempt(yaml, options);
        assertThat(reply.code()).as(reply.err()).isZero();
        return new Output(Path.of(reply.out().strip()));
    }

    /** Returns the message of a case that must be refused before any work starts. */
    public String refusal(String yaml, String... options) {
        Reply reply = attempt(yaml, options);
        assertThat(reply.code()).as(reply.err()).isEqualTo(2);
        assertThat(reply.out()).isEmpty();
        assertThat(reply.err()).doesNotContain("\tat ");
        assertThat(folder.resolve("out-" + count)).doesNotExist();
        return reply.err();
    }

    public static String read(Path file) {
        try {
            return Files.readString(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
