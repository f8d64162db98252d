package fe2.law;

import fe2.formula.Formula;
import java.util.List;
import java.util.stream.Stream;

/** Saturated flow: λ = ρκ/μ. */
public class Darcy implements Law {
    static final Parameter DENSITY = Parameter.ofConduit("density", "kg/m3", Range.POSITIVE);
    static final Parameter PERMEABILITY = Parameter.ofConduit("permeability", "m2", Range.POSITIVE);
    static final Parameter VISCOSITY = Parameter.ofConduit("viscosity", "Pa s", Range.POSITIVE);
    static final Parameter CAPACITY = Parameter.ofVolume("capacity", "s2/m2", Range.NOT_NEGATIVE);
    private static final Parameter SOURCE =
            Parameter.ofVolume("source", "kg/(m3 s)", Range.ANY).optional();

    @Override
    public String name() {
        return "darcy";
    }

    @Override
    public List<Field> fields() {
        return List.of(Field.PRESSURE);
    }

    @Override
    public List<Parameter> parameters() {
        return parametersAnd();
    }

    static List<Parameter> parametersAnd(Parameter... more) {
        return Stream.concat(Stream.of(PERMEABILITY, VISCOSITY, DENSITY, CAPACITY, SOURCE), Stream.of(more))
                .toList();
    }

    @Override
    public Formula conductivity(Field field, Parameters p) {
        return saturated(p);
    }

    static Formula saturated(Parameters p) {
        return p.get(DENSITY).times(p.get(PERMEABILITY)).over(p.get(VISCOSITY));
    }

    @Override
    public Formula stored(Field field, Parameters p) {
        // The capacity already holds the density.
        return p.get(CAPACITY).times(field.value());
    }

    @Override
    public Formula source(Field field, Parameters p) {
        return p.get(SOURCE);
    }
}
