package fe2.model;

import fe2.formula.Formula;
import fe2.lattice.Points;
import fe2.law.Field;
import fe2.law.Parameter;

/**
 * What pulls on the water: it is driven by the gradient of the pressure, less its density times this acceleration.
 *
 * @param density of the water, for a law that has no such parameter
 */
public record Gravity(double[] acceleration, double density) {

    /** The field that has weight. */
    public static final Field FIELD = Field.PRESSURE;

    public boolean acts() {
        return Points.length(acceleration) > 0;
    }

    /** Returns the density of the water in a material: the parameter of that name in its conduits, if it has one. */
    public Formula densityIn(Material material) {
        return material.law().parameters().stream()
                .filter(parameter -> parameter.name().equals("density") && parameter.site() == Parameter.Site.CONDUIT)
                .findFirst()
                .map(material.rve().parameters()::get)
                .orElse(Formula.of(density));
    }

    /** Returns the gradient at which nothing of a field flows in a material. */
    public double[] gradientAtRest(Material material, Field field) {
        return field == FIELD && acts()
                ? Points.times(acceleration, densityIn(material).at(0))
                : new double[3];
    }

    /** Returns the height to which water of some pressure would rise from a point, in m. */
    public double head(Material material, double pressure, double[] point) {
        double[] weight = gradientAtRest(material, FIELD);
        return (pressure - Points.dot(weight, point)) / Points.length(weight);
    }
}
