package fe2.commands;

import fe2.api.Fe2Exception;
import fe2.base.text.InputException;
import fe2.simulation.RunFailures;
import fe2.simulation.Version;
import java.io.PrintWriter;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The commands of {@code fe2}, and how their failures are reported. */
@Command(
        name = "fe2",
        description = "Water and heat transport in concrete, by FE2 homogenization of lattices on Apache Spark.",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        versionProvider = Commands.VersionLine.class,
        sortOptions = false,
        usageHelpWidth = 100,
        footer = {
            "%nTo begin:",
            "  fe2 init small-dam my-dam",
            "  fe2 check my-dam/small-dam.yaml",
            "  fe2 run my-dam/small-dam.yaml",
            "%nExit codes: 0 done, 1 the run failed, 2 bad input."
        },
        subcommands = {
            InitCommand.class,
            CheckCommand.class,
            RunCommand.class,
            ReportCommand.class,
            FitCommand.class,
            SweepCommand.class,
            ConvergeCommand.class,
            RveCommand.class,
            BenchCommand.class,
            StudyCommand.class,
            VerifyCommand.class,
            SchemaCommand.class,
            CompletionCommand.class
        })
public final class Commands {
    static final int FAILED = 1;
    static final int BAD_INPUT = 2;

    private Commands() {}

    /** Runs a command, and returns its exit code: 0 if it is done, 1 if it failed, and 2 for bad input. */
    public static int execute(PrintWriter out, PrintWriter err, String... arguments) {
        try {
            return new CommandLine(new Commands())
                    .setOut(out)
                    .setErr(err)
                    .setExpandAtFiles(false)
                    .setCaseInsensitiveEnumValuesAllowed(true)
                    .setParameterExceptionHandler((problem, typed) -> refuse(problem, err))
                    .setExecutionExceptionHandler((problem, command, parsed) -> report(problem, err))
                    .execute(arguments);
        } catch (OutOfMemoryError e) {
            err.println("fe2: " + RunFailures.describe(e));
            return FAILED;
        } finally {
            out.flush();
            err.flush();
        }
    }

    private static int refuse(CommandLine.ParameterException problem, PrintWriter err) {
        String command = problem.getCommandLine().getCommandSpec().qualifiedName();
        err.println(command + ": " + problem.getMessage());
        CommandLine.UnmatchedArgumentException.printSuggestions(problem, err);
        err.println("See '" + command + " --help'.");
        return BAD_INPUT;
    }

    private static int report(Exception thrown, PrintWriter err) {
        Throwable problem = thrown instanceof Fe2Exception ? Objects.requireNonNull(thrown.getCause()) : thrown;
        if (problem instanceof InputException) {
            err.println(problem.getMessage());
            return BAD_INPUT;
        }
        err.println("fe2: " + RunFailures.describe(problem));
        if (System.getenv("FE2_LOG") != null) {
            problem.printStackTrace(err);
        }
        return FAILED;
    }

    static final class VersionLine implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"Lattice FE2 " + Version.number()};
        }
    }
}
