package fe2.campaign;

import fe2.base.files.Folder;
import fe2.output.ResultNames;

/** The files that a command writes into its folder, by a pattern of their names. None is a checkpoint. */
public record OwnFiles(String pattern, boolean canResume) implements Folder.Names {
    @Override
    public boolean isResult(String name) {
        return name.equals(ResultNames.REPORT) || name.matches(pattern);
    }

    @Override
    public boolean isCheckpoint(String name) {
        return false;
    }
}
