package fe2.law;

import fe2.formula.Formula;
import fe2.formula.Variable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * Di Luzio and Cusatis' hygro-thermo-chemical model of curing concrete: moisture and heat, coupled by cement
 * hydration and the reaction of silica fume.
 */
public final class Htc implements Law {
    public static final Variable HYDRATION = new Variable("hydration");
    public static final Variable SILICA_REACTION = new Variable("silica-reaction");

    private static final Variable H = Field.HUMIDITY.value();
    private static final Variable T = Field.TEMPERATURE.value();

    /** Every parameter, with its value for the dam concrete of Eliáš, Yin and Cusatis. */
    private static final Map<Parameter, Double> DAM_CONCRETE = new LinkedHashMap<>();

    static {
        preset(Fourier.DENSITY, 2400);
        preset(Fourier.SPECIFIC_HEAT, 1100);
        preset(Fourier.CONDUCTIVITY, 2.5);
    }

    private static final Parameter CEMENT = ofVolume("cement", "kg/m3", Range.NOT_NEGATIVE, 260);
    private static final Parameter SILICA_FUME = ofVolume("silica-fume", "kg/m3", Range.NOT_NEGATIVE, 0);
    private static final Parameter WATER = ofVolume("water", "kg/m3", Range.POSITIVE, 104);
    private static final Parameter Q_C = ofVolume("q-c", "J/kg", Range.NOT_NEGATIVE, 5.2e5);
    private static final Parameter Q_S = ofVolume("q-s", "J/kg", Range.NOT_NEGATIVE, 7.8e5);
    private static final Parameter E_AC = ofVolume("e-ac", "K", Range.NOT_NEGATIVE, 5490);
    private static final Parameter A_C1 = ofVolume("a-c1", "1/s", Range.NOT_NEGATIVE, 5.56e4);
    private static final Parameter A_C2 = ofVolume("a-c2", "1", Range.POSITIVE, 1e-6);
    private static final Parameter ALPHA_C_INF = ofVolume("alpha-c-inf", "1", new Range(0, false, 1, true), 0.695);
    private static final Parameter ETA_C = ofVolume("eta-c", "1", Range.closed(0, 50), 6.5);
    private static final Parameter A = ofVolume("a", "1", Range.NOT_NEGATIVE, 5.5);
    private static final Parameter B = ofVolume("b", "1", Range.POSITIVE, 4);
    private static final Parameter E_AS = ofVolume("e-as", "K", Range.NOT_NEGATIVE, 9620);
    private static final Parameter A_S1 = ofVolume("a-s1", "1/s", Range.NOT_NEGATIVE, 1.39e10);
    private static final Parameter A_S2 = ofVolume("a-s2", "1", Range.POSITIVE, 1e-6);
    private static final Parameter ALPHA_S_INF = ofVolume("alpha-s-inf", "1", Range.closed(0, 1), 0);
    private static final Parameter ETA_S = ofVolume("eta-s", "1", Range.closed(0, 50), 9.5);
    private static final Parameter K_VG_C = ofVolume("k-vg-c", "1", Range.NOT_NEGATIVE, 0.2);
    private static final Parameter K_VG_S = ofVolume("k-vg-s", "1", Range.NOT_NEGATIVE, 0.36);
    private static final Parameter G1 = ofVolume("g1", "1", Range.above(1), 1.5);
    private static final Parameter KAPPA_C = ofVolume("kappa-c", "1", Range.NOT_NEGATIVE, 0.253);
    private static final Parameter D0 = ofConduit("d0", "kg/(m s)", Range.POSITIVE, 6e-10);
    private static final Parameter D1 = ofConduit("d1", "kg/(m s)", Range.POSITIVE, 7e-8);
    private static final Parameter N = ofConduit("n", "1", Range.POSITIVE, 3);
    private static final Parameter E_AD = ofConduit("e-ad", "K", Range.NOT_NEGATIVE, 2700);
    private static final Parameter T0 = ofConduit("t0", Parameter.TEMPERATURE, Range.POSITIVE, 293.15);

    @Override
    public String name() {
        return "htc";
    }

    @Override
    public List<Field> fields() {
        return List.of(Field.HUMIDITY, Field.TEMPERATURE);
    }

    @Override
    public List<Parameter> parameters() {
        return List.copyOf(DAM_CONCRETE.keySet());
    }

    @Override
    public Map<String, Map<String, Double>> presets() {
        return Map.of(
                "dam-concrete",
                DAM_CONCRETE.entrySet().stream()
                        .collect(Collectors.toMap(entry -> entry.getKey().name(), Map.Entry::getValue)));
    }

    @Override
    public Formula conductivity(Field field, Parameters p) {
        if (field == Field.TEMPERATURE) {
            return p.get(Fourier.CONDUCTIVITY);
        }
        Formula warmth = p.get(E_AD).over(p.get(T0)).exp().times(arrhenius(p.get(E_AD)));
        Formula contrast = p.get(D1).over(p.get(D0)).minus(1);
        return p.get(D1)
                .times(warmth)
                .over(contrast.times(dryness().positivePower(p.get(N))).plus(1));
    }

    /** Bound water and released heat count as stored, so both balances hold exactly in any step. */
    @Override
    public Formula stored(Field field, Parameters p) {
        Formula cement = p.get(CEMENT).times(HYDRATION);
        Formula silica = p.get(SILICA_FUME).times(SILICA_REACTION);
        if (field == Field.TEMPERATURE) {
            return Fourier.sensibleHeat(p)
                    .minus(p.get(Q_C).times(cement))
                    .minus(p.get(Q_S).times(silica));
        }
        return evaporableWater(p, cement, silica).plus(p.get(KAPPA_C).times(cement));
    }

    @Override
    public Optional<Formula> heatCapacity(Parameters p) {
        return Optional.of(Fourier.capacity(p));
    }

    @Override
    public List<Reaction> reactions(Parameters p) {
        Formula drought = p.get(A).times(dryness()).positivePower(p.get(B)).plus(1);
        Formula cementPace = p.get(A_C1).times(arrhenius(p.get(E_AC))).over(drought);
        Formula silicaPace = p.get(A_S1).times(arrhenius(p.get(E_AS)));
        return List.of(
                new Reaction(HYDRATION, cementPace, p.get(A_C2), p.get(ALPHA_C_INF), p.get(ETA_C)),
                new Reaction(SILICA_REACTION, silicaPace, p.get(A_S2), p.get(ALPHA_S_INF), p.get(ETA_S)));
    }

    /** Norling Mjörnell's sorption isotherm: water in the gel pores and in the capillaries. */
    private static Formula evaporableWater(Parameters p, Formula cement, Formula silica) {
        Formula steepness = p.get(G1).times(p.get(ALPHA_C_INF)).minus(HYDRATION).times(10);
        Formula gel = p.get(K_VG_C).times(cement).plus(p.get(K_VG_S).times(silica));
        Formula saturated = p.get(WATER).minus(cement.times(0.188)).plus(silica.times(0.22));
        Formula capillary =
                saturated.plus(gel.times(steepness.negated().expm1())).over(steepness.expm1());
        Formula filling = steepness.times(H);
        return capillary
                .times(filling.expm1())
                .minus(gel.times(filling.negated().expm1()));
    }

    /** Returns 1 - H, which a trial value below zero does not raise above one. */
    private static Formula dryness() {
        return Formula.of(1).minus(H.max(Formula.of(0)));
    }

    private static Formula arrhenius(Formula activation) {
        return activation.negated().times(Formula.of(1).over(T)).exp();
    }

    private static Parameter ofVolume(String name, String unit, Range range, double damConcrete) {
        return preset(Parameter.ofVolume(name, unit, range), damConcrete);
    }

    private static Parameter ofConduit(String name, String unit, Range range, double damConcrete) {
        return preset(Parameter.ofConduit(name, unit, range), damConcrete);
    }

    private static Parameter preset(Parameter parameter, double damConcrete) {
        DAM_CONCRETE.put(parameter, damConcrete);
        return parameter;
    }
}
