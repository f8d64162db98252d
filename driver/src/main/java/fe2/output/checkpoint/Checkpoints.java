package fe2.output.checkpoint;

import fe2.base.files.Folder;
import fe2.base.files.GrowingFile;
import fe2.base.files.Location;
import fe2.base.state.Archive;
import fe2.base.text.Place;
import fe2.output.ResultNames;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The checkpoints in a folder of results. The last two are kept, so that a damaged one has another before it. */
public final class Checkpoints {
    private final Folder folder;
    private final CaseFacts facts;
    /** The newest checkpoint that is known to be whole. */
    private String newest = "";

    public Checkpoints(Folder folder, CaseFacts facts) {
        this.folder = folder;
        this.facts = facts;
    }

    /** Saves the state after so many steps. */
    public void write(long step, Archive archive) {
        String name = ResultNames.checkpoint(step);
        if (!name.equals(newest)) {
            folder.write(name, new CheckpointFile(facts.values(), archive)::writeTo);
            folder.delete(other -> ResultNames.isCheckpoint(other) && !other.equals(name) && !other.equals(newest));
            newest = name;
        }
    }

    /** Returns the newest usable state; none if the run ended before it had anything to save. */
    public Optional<Archive> newest(Consumer<String> notes) {
        List<String> names = folder.list().stream()
                .filter(ResultNames::isCheckpoint)
                .sorted(Comparator.reverseOrder())
                .toList();
        for (String name : names) {
            Place place = new Place(folder.location().child(name).toString());
            try {
                CheckpointFile file = CheckpointFile.read(folder.path(name));
                facts.requireSameAs(file.facts());
                Optional<String> shortened = GrowingFile.shortened(file.archive(), folder);
                if (shortened.isPresent()) {
                    throw new IOException(shortened.get() + " has lost rows that were written before it");
                }
                newest = name;
                // The rows that the newer ones count on are about to be written anew.
                folder.withdraw(other -> names.contains(other) && other.compareTo(name) > 0);
                return Optional.of(file.archive());
            } catch (CheckpointFile.TooNew e) {
                throw place.error(Location.reason(e));
            } catch (IOException e) {
                notes.accept(place + ": warning: this checkpoint is passed over, since " + Location.reason(e));
            }
        }
        if (!names.isEmpty() || hasRows()) {
            throw new Place(folder.location().toString())
                    .error("there is no usable checkpoint to resume from; start again with --overwrite");
        }
        return Optional.empty();
    }

    private boolean hasRows() {
        Path history = folder.path(ResultNames.HISTORY);
        return Files.exists(history)
                && folder.attempt(ResultNames.HISTORY, () -> {
                    try (Stream<String> lines = Files.lines(history, StandardCharsets.ISO_8859_1)) {
                        return lines.skip(1).findAny().isPresent();
                    }
                });
    }
}
