package fe2;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/** Runs the project's scripts on the packaged jar, as a user would. */
public final class Scripts {
    /** Several JVMs that share a few cores for some seconds would spend most of those in their optimizing compilers. */
    public static final String QUICK_START = "-XX:TieredStopAtLevel=1";

    /** The same for a driver and its local executors. */
    public static final String QUICK_ON_EXECUTORS = QUICK_START + " -Dspark.executor.extraJavaOptions=" + QUICK_START;

    private static final Duration PATIENCE = Duration.ofMinutes(5);

    /** A script that has been started, with its output in files. */
    public record Running(Process process, Path out, Path err) {
        public Runs.Reply await() throws InterruptedException {
            if (!process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS)) {
                kill();
                throw new AssertionError("it did not end: " + Runs.read(err));
            }
            // The filter of standard error outlives Java by a moment.
            Thread.sleep(200);
            return new Runs.Reply(process.exitValue(), Runs.read(out), Runs.read(err));
        }

        public String succeed() throws InterruptedException {
            Runs.Reply reply = await();
            assertThat(reply.code()).as(reply.err()).isZero();
            return reply.out().strip();
        }

        public void kill() throws InterruptedException {
            process.destroyForcibly().waitFor();
        }

        /** Waits until a history has so many rows. */
        public void awaitRows(Path results, int rows) throws InterruptedException {
            awaitUntil(() -> rowsOf(results) >= rows);
        }

        /** Waits for something that must come about while the script runs. */
        public void awaitUntil(BooleanSupplier condition) throws InterruptedException {
            Instant deadline = Instant.now().plus(PATIENCE);
            while (!condition.getAsBoolean()) {
                assertThat(process.isAlive() && Instant.now().isBefore(deadline))
                        .as(() -> Runs.read(err))
                        .isTrue();
                Thread.sleep(20);
            }
        }
    }

    private Scripts() {}

    public static long rowsOf(Path results) {
        Path history = results.resolve("history.csv");
        return Files.exists(history) ? Math.max(0, Runs.read(history).lines().count() - 1) : 0;
    }

    public static Running start(Path folder, String script, Object... arguments) throws IOException {
        return start(folder, Map.of(), Runs.ROOT.resolve("scripts").resolve(script), arguments);
    }

    public static Running start(Path folder, Map<String, String> variables, Path program, Object... arguments)
            throws IOException {
        Path out = Files.createTempFile(folder, "out", ".txt");
        Path err = Files.createTempFile(folder, "err", ".txt");
        ProcessBuilder builder = new ProcessBuilder(Stream.concat(Stream.of(program), Stream.of(arguments))
                .map(Object::toString)
                .toList());
        builder.environment().put("FE2_NO_BUILD", "1");
        builder.environment().putAll(variables);
        return new Running(
                builder.directory(folder.toFile())
                        .redirectOutput(out.toFile())
                        .redirectError(err.toFile())
                        .start(),
                out,
                err);
    }
}
