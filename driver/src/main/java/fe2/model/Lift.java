package fe2.model;

import fe2.law.Field;
import fe2.model.values.Load;
import java.util.Map;

/**
 * What is poured at one time.
 *
 * @param initial the values as it is placed, for those fields for which the materials' own do not hold
 */
public record Lift(String name, double time, Map<Field, Load> initial) {}
