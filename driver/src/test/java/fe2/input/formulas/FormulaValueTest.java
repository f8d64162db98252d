package fe2.input.formulas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import fe2.base.text.Entry;
import fe2.base.text.Place;
import fe2.base.text.Quantity;
import fe2.model.mesh.Bounds;
import fe2.model.values.Enclosure;
import fe2.model.values.Interval;
import fe2.model.values.Load;
import fe2.model.values.Locus;
import fe2.model.values.Moment;
import fe2.model.values.Site;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The bounds, events and integrals of formulas. */
class FormulaValueTest {
    private static final Locus CUBE = Locus.of(new Bounds(new double[3], new double[] {1, 1, 1}));
    private static final List<String> FORMS = List.of(
            "(A + B)",
            "(A - B)",
            "A * B",
            "A / (1 + B^2)",
            "min(A, B)",
            "max(A, B)",
            "abs(A)",
            "if(A - B, A, 2 * B)",
            "sqrt(1 + A^2)",
            "exp(sin(A))",
            "expm1(cos(A))",
            "log(2 + sin(A))",
            "log1p(abs(A))",
            "tanh(A)",
            "(2 + cos(A))^B",
            "(A)^3",
            "(1 + abs(A))^-0.7");

    @Property(seed = "1", tries = 300)
    void boundsHoldEveryValueAndTheSummandsAddUp(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        String text = draw(random, 3);
        Load load = read(text);
        double from = random.nextDouble(3);
        double to = from + random.nextDouble();
        Interval bounds = load.over(from, to, CUBE).value();
        for (int sample = 0; sample < 20; sample++) {
            Moment moment = Moment.within(random.nextDouble(from, to));
            Site site = new Site(random.doubles(3).toArray());
            double value = load.at(moment, site);
            double slack = 1e-10 * (1 + Math.abs(value));

            assertThat(value).as(text).isBetween(bounds.low() - slack, bounds.high() + slack);
            assertThat(load.pruned(from, to, CUBE).at(moment, site)).as(text).isCloseTo(value, within(slack));
            assertThat(load.summands().stream()
                            .mapToDouble(part -> part.spatial().at(moment, site)
                                    * part.temporal().at(moment, site))
                            .sum())
                    .as(text)
                    .isCloseTo(value, within(slack));
        }
    }

    @Property(seed = "2", tries = 200)
    void slopesAreThoseOfTheValuesBetweenEvents(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        String text = draw(random, 2);
        Load load = read(text);
        Site site = new Site(random.doubles(3).toArray());
        double from = random.nextDouble(0.1, 3);
        double to = Math.min(
                from + 0.1,
                Moment.before(load.nextEvent(from, from + 0.1, site)).probe());
        DoubleUnaryOperator value = time -> load.at(Moment.within(time), site);
        Enclosure bounds = load.over(from, to, site);
        double half = (to - from) / 2;

        assertThat((value.applyAsDouble(to) - value.applyAsDouble(from)) / (2 * half))
                .as(text)
                .isBetween(bounds.slope().low() - 1e-6, bounds.slope().high() + 1e-6);
        assertThat((value.applyAsDouble(to) - 2 * value.applyAsDouble(from + half) + value.applyAsDouble(from))
                        / (half * half))
                .as(text)
                .isBetween(bounds.curvature().low() - 1e-4, bounds.curvature().high() + 1e-4);
    }

    /** Each pulse lasts seconds, in a year. */
    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "exp(-((t - 1234567) / 10)^2); 17.724538509055",
                "1 / (1 + ((t - 1234567) / 10)^4); 22.214414690792",
                "1 / (1 + (t - 1234567) * (t - 1234567))^2; 1.570796326795",
                "tanh(t - 1234567) - tanh(t - 1234577); 20",
                "max(0, 5 - abs(t - 1234567)); 25",
                "if((t - 1234567) * (1234570 - t), 2, 0); 6",
                "if(t * t - 2469137 * t + 1234567 * 1234570, 0, 2); 6",
                "if(min(t - 1234567, 1234570 - t), sqrt(t - 1234567), 0); 3.464101615138",
                "if(sin(2 * pi * t / 86400) - 0.5, 1e-6, 0); 10.512",
                "exp(-((t - 1e7 * x) / 1000)^2) / 1000; 1.772453850906"
            })
    void noPulseIsMissed(String formula, double integral) {
        assertThat(read(formula).integral(0, 365 * 86_400, new Site(new double[] {0.3, 0, 0})))
                .isCloseTo(integral, withinPercentage(formula.contains("t * t") ? 0.01 : 1e-4));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "if(t - 0.3, 5, 2); true; 2; 5",
                "if(0.3 - t, 5, 2); true; 5; 2",
                "if(y - 0.9, 1, 0) * if(10 * t - 3, 5, 2); true; 2; 5",
                "if(min(y - 0.9, t - 0.3), 5, 2); true; 2; 5",
                "if(t - 0.3, 2 + (t - 0.3), 2); false; 2; 2",
                "2 + abs(t - 0.3); false; 2; 2"
            })
    void aSwitchDeclaresItsTimeAndBothItsLimits(String formula, boolean jumps, double before, double after) {
        Load load = read(formula);
        Site top = new Site(new double[] {0, 1, 0});

        assertThat(load.nextEvent(0.01, 10, CUBE)).isEqualTo(0.3);
        assertThat(load.jumpsAt(3 * 0.1, CUBE)).isEqualTo(jumps);
        assertThat(load.at(Moment.before(3 * 0.1), top)).isCloseTo(before, within(1e-10));
        assertThat(load.at(Moment.after(3 * 0.1), top)).isCloseTo(after, within(1e-10));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"if(t - t, 1, 0)", "if(sin(t) - sin(t), 1, 0)", "1 / t", "sin(t)^2 + cos(t)^2", "exp(t / 1e9)"})
    void aFormulaThatNeverSwitchesHasNoEventAndAllowsSteps(String formula) {
        assertThat(read(formula).nextEvent(1e-9, 1000, CUBE)).isInfinite();
        assertThat(read(formula).longestStep(1e-9, 1000)).isGreaterThan(0.1);
    }

    private static String draw(SplittableRandom random, int depth) {
        if (depth == 0) {
            return List.of("t", "x", "y", "0.7", "(t - 1.5)").get(random.nextInt(5));
        }
        return "("
                + FORMS.get(random.nextInt(FORMS.size()))
                        .replace("A", draw(random, depth - 1))
                        .replace("B", draw(random, depth / 2))
                + ")";
    }

    private static Load read(String formula) {
        return new FormulaValue(
                new Entry("formula", new Place("test"), Entry.Form.SCALAR, formula, List.of()),
                Quantity.NUMBER,
                new FormulaValue.Scope(Map.of(), CUBE));
    }
}
