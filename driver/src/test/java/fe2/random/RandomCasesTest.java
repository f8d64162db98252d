package fe2.random;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.LongStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A fixed set of the random cases. scripts/fe2-random-cases tries any number of others. */
class RandomCasesTest {
    @ParameterizedTest(name = "seed {0}")
    @MethodSource("seeds")
    void aRandomCaseMeetsAllRelations(long seed, @TempDir Path folder) {
        assertThat(Relations.faults(seed, folder))
                .as("scripts/fe2-random-cases 1 %d keeps these runs", seed)
                .isEmpty();
    }

    /** These have each load on each kind of element. */
    @ParameterizedTest(name = "seed {0}")
    @MethodSource("embankments")
    void aRandomEmbankmentFillsAndDrains(long seed, @TempDir Path folder) {
        assertThat(Embankment.faults(seed, folder))
                .as("scripts/fe2-random-cases --embankments 1 %d keeps this run", seed)
                .isEmpty();
    }

    static LongStream embankments() {
        return LongStream.rangeClosed(1, 21);
    }

    static LongStream seeds() {
        return LongStream.rangeClosed(1, 30);
    }
}
