package fe2.commands;

import fe2.base.files.Folder;
import fe2.base.text.InputFile;
import fe2.simulation.ResultFolders;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where a command that runs a case writes its files. */
final class FolderArguments {
    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The folder of results: a path or a Hadoop URI. Default: a new one under results/.")
    private @Nullable String name;

    @Option(names = "--overwrite", description = "Replaces earlier results in the folder.")
    private boolean overwrite;

    Optional<String> name() {
        return Optional.ofNullable(name);
    }

    boolean overwrites() {
        return overwrite;
    }

    /** Locks the folder, and clears it of the command's earlier files unless it is to go on from them. */
    Folder lock(String caseName, String command, boolean resume, Folder.Names files) {
        ResultFolders.Use use = ResultFolders.Use.of(resume, overwrite);

        Folder folder = ResultFolders.lock(name(), InputFile.of(caseName), "-" + command, use, files);
        if (!resume) {
            folder.withdraw(files::isResult);
        }
        return folder;
    }
}
