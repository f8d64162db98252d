package fe2.solver.response;

import fe2.base.state.Archive;
import fe2.solver.algebra.Parallel;
import fe2.storage.Contents;
import fe2.storage.Exposure;
import fe2.storage.StorageEvaluator;
import fe2.storage.StorageLaw;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Storage on the driver, for one group of points with one age for each reaction. */
public final class LocalStorage implements PointStorage {
    private static final int PIECE = 2048;

    /** The points that one thread takes at once. */
    private record Piece(int first, int end, StorageEvaluator evaluator, Contents contents) {}

    private final String name;
    private final List<Piece> pieces;
    private final Contents contents;
    private final double[][] ages;

    /** Takes a name that is unique in a checkpoint. */
    public LocalStorage(String name, StorageLaw law, int points) {
        this.name = name;

        pieces = IntStream.iterate(0, first -> first < points, first -> first + PIECE)
                .mapToObj(first -> {
                    int end = Math.min(points, first + PIECE);
                    return new Piece(first, end, new StorageEvaluator(law, first, end), new Contents(law, end - first));
                })
                .toList();
        contents = new Contents(law, points);
        ages = new double[law.reactions()][points];
    }

    @Override
    public Supplier<List<Contents>> request(IntFunction<List<Exposure>> byGroup) {
        List<Contents> answer = evaluate(byGroup.apply(0), false);
        return () -> answer;
    }

    @Override
    public List<Contents> commit(IntFunction<List<Exposure>> byGroup) {
        return evaluate(byGroup.apply(0), true);
    }

    @Override
    public void save(Archive archive) {
        IntStream.range(0, ages.length).forEach(reaction -> archive.put(name + "." + reaction, ages[reaction]));
    }

    @Override
    public void restore(Archive archive) {
        IntStream.range(0, ages.length).forEach(reaction -> archive.fill(name + "." + reaction, ages[reaction]));
    }

    private List<Contents> evaluate(List<Exposure> exposures, boolean commits) {
        Parallel.pieces(
                exposures.get(0).sites() == 0 ? 0 : pieces.size(),
                number -> evaluate(pieces.get(number), exposures, commits));
        return List.of(contents);
    }

    private void evaluate(Piece piece, List<Exposure> exposures, boolean commits) {
        double[][] trial = new double[ages.length][];
        Arrays.setAll(trial, reaction -> Arrays.copyOfRange(ages[reaction], piece.first, piece.end));
        for (int i = 0; ages.length > 0 && i < exposures.size() - (commits ? 0 : 1); i++) {
            piece.evaluator.age(
                    trial,
                    exposures.get(i).slice(piece.first, piece.end).values(),
                    exposures.get(i).duration());
        }
        Exposure last = exposures.get(exposures.size() - 1).slice(piece.first, piece.end);
        piece.evaluator.evaluate(trial, last.values(), commits ? 0 : last.duration(), piece.contents);
        contents.paste(piece.first, piece.contents);
        for (int reaction = 0; commits && reaction < ages.length; reaction++) {
            System.arraycopy(trial[reaction], 0, ages[reaction], piece.first, trial[reaction].length);
        }
    }
}
