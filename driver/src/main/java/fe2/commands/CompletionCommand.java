package fe2.commands;

import picocli.CommandLine.Command;

/** Prints the script for shell completion. */
@Command(
        name = "completion",
        description = "Prints a completion script for bash and zsh.",
        footer = {"%nExample:", "  source <(fe2 completion)"})
final class CompletionCommand extends Subcommand {
    @Override
    public Integer call() {
        out().print(picocli.AutoComplete.bash("fe2", commandLine().getParent()));
        return 0;
    }
}
