package fe2.commands;

import fe2.base.text.Place;
import fe2.base.text.Yaml;
import java.io.PrintWriter;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** What all commands have: the two streams, and an exit code. */
abstract class Subcommand implements Callable<Integer> {
    @CommandLine.Spec
    private CommandLine.Model.@Nullable CommandSpec spec;

    /** Returns the stream for results. */
    PrintWriter out() {
        return commandLine().getOut();
    }

    /** Returns the stream for progress, warnings and errors. */
    PrintWriter err() {
        return commandLine().getErr();
    }

    /** Reads a positive whole number from the command line. */
    static int whole(String option, String text, int most) {
        return (int) Yaml.argument(text, "the number", new Place(option)).whole(1, most);
    }

    CommandLine commandLine() {
        return Objects.requireNonNull(spec).commandLine();
    }
}
