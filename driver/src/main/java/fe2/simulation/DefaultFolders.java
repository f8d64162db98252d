package fe2.simulation;

import fe2.base.files.Folder;
import fe2.base.files.Location;
import fe2.base.text.Place;
import fe2.output.ResultFiles;
import fe2.output.ResultNames;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Chooses among results/NAME, results/NAME-2 and so on. The second of these may also be the first folder of another case, and two cases may
 * have the same name, so each folder says whose it is.
 */
final class DefaultFolders {
    /** The file with the path of the case, for a folder whose summary does not have it. */
    static final String OWNER = ".fe2-case";

    private DefaultFolders() {}

    /** A fresh run takes the first free folder. Any other takes the last one before it that passes a test, if there is one. */
    static Location choose(String stem, ResultFolders.Use use, Predicate<ResultFiles> isOwn) {
        List<ResultFiles> used = IntStream.iterate(1, number -> number + 1)
                .mapToObj(number -> numbered(stem, number))
                .takeWhile(files -> !files.names().isEmpty())
                .toList();
        Optional<ResultFiles> own = used.stream()
                .filter(files -> use != ResultFolders.Use.FRESH && isOwn.test(files))
                .reduce((earlier, later) -> later);
        if (own.isEmpty()
                && use == ResultFolders.Use.RESUME
                && used.stream().anyMatch(files -> ownerOf(files).isPresent())) {
            throw new Place(used.get(0).folder().toString())
                    .error("this folder has the results of another case file; give the folder to resume with --out");
        }
        return own.orElse(numbered(stem, used.size() + 1)).folder();
    }

    /** One that names no case is from an earlier release, and counts if it has the files of the command. */
    static boolean belongsTo(ResultFiles files, String caseName, Folder.Names names) {
        return ownerOf(files)
                .map(owner -> resolved(owner).equals(resolved(caseName)))
                .orElseGet(() -> files.names().stream()
                        .anyMatch(name -> names.isResult(name) && !name.equals(ResultNames.REPORT)));
    }

    private static Optional<String> ownerOf(ResultFiles files) {
        return files.caseFile()
                .or(() -> Optional.of(OWNER).filter(files.names()::contains).map(files::text));
    }

    private static String resolved(String name) {
        String uri = Location.of(name).uri();
        return uri.startsWith("file:")
                ? Path.of(uri.substring("file:".length())).normalize().toString()
                : uri;
    }

    private static ResultFiles numbered(String stem, int number) {
        return new ResultFiles(Location.of("results").child(number == 1 ? stem : stem + "-" + number));
    }
}
