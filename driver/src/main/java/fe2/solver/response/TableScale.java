package fe2.solver.response;

import fe2.law.Field;

/**
 * How finely a table looks at a field.
 *
 * @param firstInterval how far the first knots lie from the field's reference value. Each further one lies twice as far
 * @param bandWidth that of the bands in which points are audited: in kelvin, in humidity, or relative to the pressure
 */
record TableScale(double firstInterval, double bandWidth, boolean isRelative) {
    static TableScale of(Field field) {
        return switch (field) {
            case PRESSURE -> new TableScale(1, 0.01, true);
            case HUMIDITY -> new TableScale(0.125, 0.001, false);
            case TEMPERATURE -> new TableScale(8, 0.05, false);
        };
    }
}
