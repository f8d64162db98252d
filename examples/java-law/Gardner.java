import fe2.formula.Formula;
import fe2.law.Field;
import fe2.law.Law;
import fe2.law.Parameter;
import fe2.law.Parameters;
import fe2.law.Range;
import java.util.List;

/** Gardner's law: a conductivity that falls exponentially with the pressure. */
public final class Gardner implements Law {
    private static final Parameter SATURATED = Parameter.ofConduit("saturated", "s", Range.POSITIVE);
    private static final Parameter DECAY = Parameter.ofConduit("decay", "Pa", Range.POSITIVE);
    private static final Parameter CAPACITY = Parameter.ofVolume("capacity", "s2/m2", Range.POSITIVE);

    @Override
    public String name() {
        return "gardner";
    }

    @Override
    public List<Field> fields() {
        return List.of(Field.PRESSURE);
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(SATURATED, DECAY, CAPACITY);
    }

    @Override
    public Formula conductivity(Field field, Parameters p) {
        return p.get(SATURATED).times(field.value().over(p.get(DECAY)).negated().exp());
    }

    @Override
    public Formula stored(Field field, Parameters p) {
        return p.get(CAPACITY).times(field.value());
    }
}
