package fe2.model;

import fe2.base.text.Place;
import fe2.law.Field;
import fe2.model.conditions.Condition;
import java.util.Map;

/** A named part of the surface, with a condition for some of the fields. It is sealed for the others. */
public record Boundary(String name, Map<Field, Condition> conditions, Place place) {}
