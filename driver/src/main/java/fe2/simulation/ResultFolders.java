package fe2.simulation;

import fe2.base.files.Attempt;
import fe2.base.files.Folder;
import fe2.base.files.Location;
import fe2.base.files.NewFiles;
import fe2.base.files.SubmittedFiles;
import fe2.base.text.InputFile;
import fe2.base.text.Place;
import fe2.output.ResultFiles;
import fe2.output.ResultNames;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** Finds and locks the folder of a run, and protects earlier results. */
public final class ResultFolders {
    /** What may happen to results that are already there. */
    public enum Use {
        FRESH,
        OVERWRITE,
        RESUME;

        public static Use of(boolean resume, boolean overwrite) {
            if (resume && overwrite) {
                throw new Place("--resume").error("it cannot go with --overwrite");
            }
            return resume ? RESUME : overwrite ? OVERWRITE : FRESH;
        }
    }

    private ResultFolders() {}

    /** Takes the case file as the user has named it, and what follows that name in the default folder. */
    public static Folder lock(Optional<String> given, InputFile caseFile, String suffix, Use use, Folder.Names names) {
        String name = given.orElse("results");
        try {
            Location location = given.isPresent()
                    ? Location.of(name)
                    : DefaultFolders.choose(
                            caseFile.location().fileName().replaceFirst("\\.[^.]*$", "") + suffix,
                            use,
                            files -> DefaultFolders.belongsTo(files, caseFile.name(), names));
            if (SubmittedFiles.inClusterMode() && !SubmittedFiles.isAbsolute(location)) {
                throw new Place("--out")
                        .error("in cluster mode the results need a Hadoop URI or an absolute path, or they are"
                                + " lost with the driver's working folder");
            }
            Folder folder = Folder.lock(location, names);
            if (use == Use.FRESH && folder.list().stream().anyMatch(names::isResult)) {
                folder.close();
                throw new Place(location.toString())
                        .error("this folder holds earlier results; choose another with --out, "
                                + (names.canResume() ? "go on with --resume, " : "")
                                + "or replace them with --overwrite");
            }
            if (given.isEmpty() || folder.list().contains(DefaultFolders.OWNER)) {
                folder.write(DefaultFolders.OWNER, caseFile.name());
            }
            return folder;
        } catch (FileAlreadyExistsException e) {
            throw new Place(name).error("this is a file, but results need a folder");
        } catch (IOException | IllegalArgumentException e) {
            throw new Place(name).error("this folder cannot take the results: " + Location.reason(e));
        }
    }

    /** Returns whether an earlier attempt at this very application has begun the results in a folder. */
    public static boolean wasBegunByEarlierAttempt(String name) {
        return Attempt.current()
                .filter(attempt -> attempt.number() > 1)
                .map(attempt -> {
                    ResultFiles files = new ResultFiles(Location.of(name));
                    return files.names().contains(ResultNames.SUMMARY)
                            && attempt.follows(files.text(ResultNames.SUMMARY));
                })
                .orElse(false);
    }

    /** Returns a folder on this machine for some files that must not be there yet. */
    public static NewFiles forFiles(Optional<Path> given, String stem, List<String> names, boolean overwrite) {
        try {
            return new NewFiles(
                    given.isPresent()
                            ? given.get()
                            : Path.of(DefaultFolders.choose(
                                            stem,
                                            overwrite ? Use.OVERWRITE : Use.FRESH,
                                            files -> !Collections.disjoint(files.names(), names))
                                    .toString()),
                    names,
                    overwrite);
        } catch (IOException e) {
            throw new Place(given.map(Path::toString).orElse("results"))
                    .error(
                            e instanceof FileAlreadyExistsException
                                    ? "this is a file, not a folder"
                                    : Location.reason(e));
        }
    }
}
