package fe2.input;

import fe2.base.text.Entry;
import fe2.base.text.Findings;
import fe2.base.text.Names;
import fe2.base.text.Quantity;
import fe2.formula.Formula;
import fe2.lattice.Points;
import fe2.law.Field;
import fe2.law.Range;
import fe2.model.Boundary;
import fe2.model.Gravity;
import fe2.model.Material;
import fe2.model.conditions.Condition;
import fe2.model.conditions.Reservoir;
import fe2.model.conditions.Vertical;
import java.util.Arrays;
import java.util.List;

/** Reads the key "gravity". Without it, a reservoir gives the gravity. */
final class GravityReader {
    /** Accelerations that differ by more than this share would keep still water flowing. */
    private static final double SLACK = 1e-6;

    private GravityReader() {}

    static Vertical vertical(Entry root, int dimension, Findings findings) {
        return new Vertical(
                dimension,
                root.find("gravity")
                        .map(entry ->
                                Arrays.copyOf(entry.numbers(new Quantity("m/s2", Range.ANY), dimension, dimension), 3)),
                findings);
    }

    static Gravity read(Vertical vertical, List<Boundary> boundaries, List<Material> materials, Findings findings) {
        List<Reservoir> reservoirs = boundaries.stream()
                .flatMap(boundary -> boundary.conditions().values().stream())
                .flatMap(Condition::parts)
                .filter(Reservoir.class::isInstance)
                .map(Reservoir.class::cast)
                .toList();
        Gravity gravity = new Gravity(
                vertical.stated()
                        .or(() -> reservoirs.stream().findFirst().map(Reservoir::acceleration))
                        .orElse(new double[3]),
                reservoirs.stream().findFirst().map(Reservoir::density).orElse(Reservoir.WATER));
        for (Reservoir reservoir : gravity.acts() ? reservoirs : List.<Reservoir>of()) {
            if (Points.distance(reservoir.acceleration(), gravity.acceleration()) > SLACK * reservoir.gravity()) {
                findings.warn(
                        reservoir.source().place(),
                        "this reservoir has the gravity " + Points.text(reservoir.acceleration(), vertical.dimension())
                                + ", but the water in the body has "
                                + Points.text(gravity.acceleration(), vertical.dimension())
                                + "; check 'up' and 'gravity'");
            }
        }
        Findings.each(
                materials.stream()
                        .filter(material -> material.law().fields().contains(Field.PRESSURE))
                        .toList(),
                material -> check(material, gravity, reservoirs, findings));
        return gravity;
    }

    private static Material check(Material material, Gravity gravity, List<Reservoir> reservoirs, Findings findings) {
        String name = Names.quoted(material.name());
        if (material.law().takesSuction(material.rve().parameters()) && (gravity.acts() || !reservoirs.isEmpty())) {
            findings.warn(
                    material.place(),
                    "the law " + material.law().name() + " takes a positive pressure for suction, so " + name
                            + " seems dry under water; with a reservoir or gravity, use the law richards");
        }
        if (!gravity.acts()) {
            return material;
        }
        Formula density = gravity.densityIn(material);
        if (!density.columns().isEmpty() || !density.variables().isEmpty()) {
            throw material.place()
                    .error("under gravity, the water in " + name
                            + " needs one density; give it as a number, or set gravity to zero");
        }
        reservoirs.stream()
                .filter(reservoir -> Math.abs(reservoir.density() / density.at(0) - 1) > SLACK)
                .findFirst()
                .ifPresent(reservoir -> findings.warn(
                        reservoir.source().place(),
                        "this reservoir has the density " + (float) reservoir.density() + ", but the water in " + name
                                + " has " + (float) density.at(0) + ", so even still water would flow"));
        return material;
    }
}
