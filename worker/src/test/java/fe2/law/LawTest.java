package fe2.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import fe2.Materials;
import fe2.formula.Formula;
import fe2.formula.Variable;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The laws against their formulas as they are printed, in plain arithmetic. */
class LawTest {
    private static final List<Variable> PRESSURE = List.of(Field.PRESSURE.value(), Law.GRADIENT);
    private static final List<Variable> HTC =
            List.of(Field.HUMIDITY.value(), Field.TEMPERATURE.value(), Htc.HYDRATION, Htc.SILICA_REACTION);
    private static final double DARCY = 1000 * 5e-18 / 8.9e-4;

    @Property(seed = "1", tries = 100)
    void vanGenuchtenHasMualemsForm(
            @ForAll @DoubleRange(min = 0.1, max = 0.8) double m, @ForAll @DoubleRange(min = 1, max = 3e6) double p) {
        double z = Math.pow(1 + Math.pow(p / 1e6, 1 / (1 - m)), -m);
        double relative = Math.sqrt(z) * Math.pow(1 - Math.pow(1 - Math.pow(z, 1 / m), m), 2);
        Law law = new VanGenuchten();
        assertThat(Materials.valueOf(law.conductivity(Field.PRESSURE, Materials.uniform(law, "m", m)), PRESSURE, p, 0))
                .isCloseTo(DARCY * relative, withinPercentage(1e-7));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.2, 0.5, 0.9})
    void vanGenuchtenIsSaturatedWithoutSuctionAndFiniteEverywhere(double m) {
        Law law = new VanGenuchten();
        Formula conductivity = law.conductivity(Field.PRESSURE, Materials.uniform(law, "m", m));
        for (double p : new double[] {-1e9, -1, 0, 1e-300, 1e-30, 1, 1e9}) {
            double value = Materials.valueOf(conductivity, PRESSURE, p, 0);
            assertThat(value).isPositive().isLessThanOrEqualTo(DARCY * (1 + 1e-12));
            assertThat(p > 0 || value == DARCY).isTrue();
            assertThat(Materials.valueOf(conductivity.derivative(Field.PRESSURE.value()), PRESSURE, p, 0))
                    .isFinite()
                    .isNotPositive();
        }
    }

    @Property(seed = "2", tries = 100)
    void forchheimersFluxSolvesHisEquation(@ForAll @DoubleRange(min = -1e9, max = 1e9) double g) {
        Law law = new Forchheimer();
        double j = -g * Materials.valueOf(law.conductivity(Field.PRESSURE, Materials.uniform(law)), PRESSURE, 0, g);
        assertThat(j / DARCY + 3e20 / 1000 * Math.abs(j) * j).isCloseTo(-g, within(1e-13 * Math.abs(g)));
    }

    @Test
    void forchheimerWithoutInertiaIsLinear() {
        Law law = new Forchheimer();
        assertThat(law.conductivity(Field.PRESSURE, Materials.uniform(law, "beta", 0))
                        .variables())
                .doesNotContain(Law.GRADIENT);
    }

    @Property(seed = "3", tries = 100)
    void htcFollowsThePapersAppendix(
            @ForAll @DoubleRange(min = 0, max = 1) double h,
            @ForAll @DoubleRange(min = 250, max = 350) double t,
            @ForAll @DoubleRange(min = 0, max = 0.69) double c,
            @ForAll @DoubleRange(min = 0, max = 0.8) double s) {
        Law law = new Htc();
        Parameters p = Materials.uniform(law, "silica-fume", 26);
        double e = 10 * (1.5 * 0.695 - c);
        double gel = 0.2 * c * 260 + 0.36 * s * 26;
        double capillary = (104 - 0.188 * c * 260 + 0.22 * s * 26 - gel * (1 - Math.exp(-e))) / (Math.exp(e) - 1);
        double water = gel * (1 - Math.exp(-e * h)) + capillary * (Math.exp(e * h) - 1) + 0.253 * c * 260;
        double permeability = Math.exp(2700 / 293.15 - 2700 / t) * 7e-8 / (1 + (7e-8 / 6e-10 - 1) * Math.pow(1 - h, 3));
        double pace = 5.56e4 * Math.exp(-5490 / t) / (1 + Math.pow(5.5 - 5.5 * h, 4));

        assertThat(Materials.valueOf(law.stored(Field.HUMIDITY, p), HTC, h, t, c, s))
                .isCloseTo(water, within(1e-10));
        assertThat(Materials.valueOf(law.stored(Field.TEMPERATURE, p), HTC, h, t, c, s))
                .isCloseTo(2400 * 1100 * (t - 273.15) - 5.2e5 * 260 * c - 7.8e5 * 26 * s, within(1e-6));
        assertThat(Materials.valueOf(law.conductivity(Field.HUMIDITY, p), HTC, h, t, c, s))
                .isCloseTo(permeability, withinPercentage(1e-10));
        assertThat(Materials.valueOf(law.reactions(p).get(0).pace(), HTC, h, t, c, s))
                .isCloseTo(pace, withinPercentage(1e-10));
    }

    @ParameterizedTest
    @ValueSource(doubles = {-0.5, 0, 1, 1.5})
    void htcStaysFiniteForTrialHumidities(double h) {
        Law law = new Htc();
        Parameters p = Materials.uniform(law, "n", 2.5, "b", 3.5);
        for (Formula formula : List.of(
                law.conductivity(Field.HUMIDITY, p),
                law.stored(Field.HUMIDITY, p),
                law.reactions(p).get(0).pace())) {
            assertThat(Materials.valueOf(formula, HTC, h, 293, 0.3, 0)).isFinite();
            assertThat(Materials.valueOf(formula.derivative(Field.HUMIDITY.value()), HTC, h, 293, 0.3, 0))
                    .isFinite();
        }
    }
}
