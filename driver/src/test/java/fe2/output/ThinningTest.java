package fe2.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import fe2.model.Column;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;
import org.junit.jupiter.api.Test;

class ThinningTest {
    /** A peak in the first days, the seasons of a century, and a probe that is poured late. */
    @Test
    void aThinnedHistoryKeepsItsPeaksAndItsShape() {
        double[] days = IntStream.rangeClosed(1, 4000)
                .mapToDouble(i -> i <= 100 ? i / 10.0 : 10 + 9 * (i - 100))
                .toArray();
        double[] core = Arrays.stream(days)
                .map(day -> 30 * day / 2 * Math.exp(1 - day / 2) + 8 * Math.sin(2 * Math.PI * day / 365))
                .toArray();
        double[] late =
                Arrays.stream(days).map(day -> day < 5000 ? Double.NaN : 7).toArray();
        History whole = new History(
                days, List.of(new Column("core", "K"), new Column("late", "K")), new double[][] {core, late});

        History thinned = whole.thinned(1200);

        assertThat(thinned.times()).hasSize(1200).startsWith(days[0]).endsWith(days[3999]);
        assertThat(StatUtils.max(thinned.values()[0])).isEqualTo(StatUtils.max(core));
        assertThat(thinned.at("core", days)).containsExactly(core, within(0.8));
        assertThat(thinned.at("late", new double[] {4000, 5010})).containsExactly(Double.NaN, 7);
    }
}
