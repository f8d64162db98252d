package fe2.model;

import fe2.base.text.Place;
import fe2.law.Field;
import fe2.model.conditions.Condition;
import java.util.Map;

/**
 * A part of the surface, with a condition for some of the fields. It is sealed for the others.
 *
 * @param exposed whether it consists of the faces that a later pour will cover, and not of a group of the mesh
 */
public record Boundary(String name, Map<Field, Condition> conditions, boolean exposed, Place place) {}
