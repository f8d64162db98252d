package fe2.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import fe2.Materials;
import fe2.formula.Formula;
import fe2.formula.Variable;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;

class RichardsTest {
    private static final Law LAW = new Richards();
    private static final List<Variable> PRESSURE = List.of(Field.PRESSURE.value());

    @Property(seed = "1", tries = 200, shrinking = ShrinkingMode.OFF)
    void suctionFollowsVanGenuchtenAndMualemWithExactSlopes(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double m = random.nextDouble(0.1, 0.8);
        double suction = 2000 * Math.pow(10, random.nextDouble(-1, 1));
        Parameters parameters = Materials.uniform(LAW, "m", m, "alpha", 2000, "residual-saturation", 0.1);
        Formula conductivity = LAW.conductivity(Field.PRESSURE, parameters);
        Formula stored = LAW.stored(Field.PRESSURE, parameters);
        double z = Math.pow(1 + Math.pow(suction / 2000, 1 / (1 - m)), -m);
        double relative = Math.sqrt(z) * Math.pow(1 - Math.pow(1 - Math.pow(z, 1 / m), m), 2);

        assertThat(at(conductivity, -suction) / at(conductivity, 1)).isCloseTo(relative, withinPercentage(1e-6));
        assertThat(at(stored, -suction)).isCloseTo(150 * (0.1 + 0.9 * z), withinPercentage(1e-9));
        for (Formula formula : List.of(conductivity, stored)) {
            double difference = (at(formula, -0.9999 * suction) - at(formula, -1.0001 * suction)) / (2e-4 * suction);
            assertThat(at(formula.derivative(Field.PRESSURE.value()), -suction))
                    .isCloseTo(difference, withinPercentage(1e-3));
        }
    }

    @Test
    void fullPoresStoreByTheirCapacityAndLeaveSaturationWithAFiniteSlope() {
        Parameters parameters = Materials.uniform(LAW, "m", 0.1, "alpha", 2000);
        Formula conductivity = LAW.conductivity(Field.PRESSURE, parameters);
        Formula slope = conductivity.derivative(Field.PRESSURE.value());

        assertThat(at(LAW.stored(Field.PRESSURE, parameters), 1e5)).isCloseTo(150 + 1.64, within(1e-9));
        assertThat(at(slope, -1e-9)).isCloseTo(at(slope, -1e-4), withinPercentage(1));
        assertThat(at(conductivity, -1e-9)).isCloseTo(at(conductivity, 0), withinPercentage(1e-6));
    }

    private static double at(Formula formula, double pressure) {
        return Materials.valueOf(formula, PRESSURE, pressure);
    }
}
