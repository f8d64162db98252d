package fe2.solver.response;

import fe2.base.state.Archive;
import fe2.storage.Contents;
import fe2.storage.Exposure;
import fe2.storage.StorageLaw;
import fe2.storage.StorageSweep;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Storage on the driver, for one group of points with one age for each reaction. */
public final class LocalStorage implements PointStorage {
    private final String name;
    private final StorageSweep sweep;
    private final Contents contents;
    private final double[][] ages;

    /** Takes a name that is unique in a checkpoint. */
    public LocalStorage(String name, StorageLaw law, int points) {
        this.name = name;
        sweep = new StorageSweep(law, points);
        contents = new Contents(law, points);
        ages = new double[law.reactions()][points];
    }

    @Override
    public Supplier<List<Contents>> request(IntFunction<List<Exposure>> byGroup) {
        List<Exposure> exposures = byGroup.apply(0);
        if (exposures.get(0).sites() == 0) {
            return () -> List.of(contents);
        }
        double[][] trial = Arrays.stream(ages).map(double[]::clone).toArray(double[][]::new);
        Exposure last = exposures.get(exposures.size() - 1);
        age(trial, exposures.subList(0, exposures.size() - 1));
        sweep.evaluate(trial, last.values(), last.duration(), contents);
        return () -> List.of(contents);
    }

    @Override
    public List<Contents> commit(IntFunction<List<Exposure>> byGroup) {
        List<Exposure> exposures = byGroup.apply(0);
        if (exposures.get(0).sites() > 0) {
            age(ages, exposures);
            sweep.evaluate(ages, exposures.get(exposures.size() - 1).values(), 0, contents);
        }
        return List.of(contents);
    }

    @Override
    public void save(Archive archive) {
        IntStream.range(0, ages.length).forEach(reaction -> archive.put(name + "." + reaction, ages[reaction]));
    }

    @Override
    public void restore(Archive archive) {
        IntStream.range(0, ages.length).forEach(reaction -> archive.fill(name + "." + reaction, ages[reaction]));
    }

    private void age(double[][] target, List<Exposure> exposures) {
        exposures.forEach(exposure -> sweep.age(target, exposure.values(), exposure.duration()));
    }
}
