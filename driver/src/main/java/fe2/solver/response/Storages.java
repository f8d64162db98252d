package fe2.solver.response;

import fe2.base.state.Archive;
import fe2.storage.Contents;
import fe2.storage.Exposure;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/** Several storages as one, each for some of the groups. */
public record Storages(List<Part> parts) implements PointStorage {
    /** A storage, with the number among all groups of each of its own. */
    public record Part(PointStorage storage, int... groups) {}

    @Override
    public Supplier<List<Contents>> request(IntFunction<List<Exposure>> exposures) {
        List<Supplier<List<Contents>>> answers = parts.stream()
                .map(part -> part.storage.request(own -> exposures.apply(part.groups[own])))
                .toList();
        return () -> merged(answers.stream().map(Supplier::get).toList());
    }

    @Override
    public List<Contents> commit(IntFunction<List<Exposure>> exposures) {
        return merged(parts.stream()
                .map(part -> part.storage.commit(own -> exposures.apply(part.groups[own])))
                .toList());
    }

    @Override
    public void save(Archive archive) {
        parts.forEach(part -> part.storage.save(archive));
    }

    @Override
    public void restore(Archive archive) {
        parts.forEach(part -> part.storage.restore(archive));
    }

    private List<Contents> merged(List<List<Contents>> byPart) {
        Contents[] all =
                new Contents[parts.stream().mapToInt(part -> part.groups.length).sum()];
        for (int part = 0; part < parts.size(); part++) {
            for (int own = 0; own < parts.get(part).groups.length; own++) {
                all[parts.get(part).groups[own]] = byPart.get(part).get(own);
            }
        }
        return List.of(all);
    }
}
