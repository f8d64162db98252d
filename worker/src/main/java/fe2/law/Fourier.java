package fe2.law;

import fe2.formula.Formula;
import java.util.List;
import java.util.Optional;

/** Heat conduction: j = -κ g. */
public final class Fourier implements Law {
    static final Parameter CONDUCTIVITY = Parameter.ofConduit("conductivity", "W/(m K)", Range.POSITIVE);
    static final Parameter DENSITY = Parameter.ofVolume("density", "kg/m3", Range.POSITIVE);
    static final Parameter SPECIFIC_HEAT = Parameter.ofVolume("specific-heat", "J/(kg K)", Range.POSITIVE);
    private static final Parameter SOURCE =
            Parameter.ofVolume("source", "W/m3", Range.ANY).optional();

    @Override
    public String name() {
        return "fourier";
    }

    @Override
    public List<Field> fields() {
        return List.of(Field.TEMPERATURE);
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(CONDUCTIVITY, DENSITY, SPECIFIC_HEAT, SOURCE);
    }

    @Override
    public Formula conductivity(Field field, Parameters p) {
        return p.get(CONDUCTIVITY);
    }

    @Override
    public Formula stored(Field field, Parameters p) {
        return sensibleHeat(p);
    }

    @Override
    public Optional<Formula> heatCapacity(Parameters p) {
        return Optional.of(capacity(p));
    }

    static Formula capacity(Parameters p) {
        return p.get(DENSITY).times(p.get(SPECIFIC_HEAT));
    }

    /** Returns the heat in a unit volume, counted from 0 °C. */
    static Formula sensibleHeat(Parameters p) {
        return capacity(p).times(Field.TEMPERATURE.value().minus(Field.ZERO_CELSIUS));
    }

    @Override
    public Formula source(Field field, Parameters p) {
        return p.get(SOURCE);
    }
}
