package fe2.input;

import fe2.base.text.Digits;
import fe2.base.text.Names;
import fe2.lattice.Points;
import fe2.law.Field;
import fe2.model.Case;
import fe2.model.Column;
import fe2.model.conditions.HeldValue;
import fe2.model.values.Interval;
import fe2.model.values.Locus;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.stream.IntStream;

/** Tells where measurements without a unit cannot be meant in the unit of their column. */
record MeasuredSizes(Case model) {
    /** Pressures in kPa or in metres of water are below this share of those that the case has. */
    private static final double TOO_SMALL = 2e-3;

    /** No water rises further above the body, in m. */
    private static final double HIGHEST_HEAD = 3000;

    Optional<String> doubt(Column column, DoubleSummaryStatistics values) {
        double largest = Math.max(-values.getMin(), values.getMax());
        String found = "the measurements of " + Names.quoted(column.name()) + " have no unit, and reach "
                + Digits.of(largest, 4);
        String otherwise = "; if they are meant so, give their unit";
        if (isPressure(column) && largest > 0 && (largest < TOO_SMALL * pressures() || areLevels(values))) {
            return Optional.of(found + ", but the pressures of this case reach " + Digits.of(pressures(), 3) + " Pa"
                    + otherwise + (model.hasHead() ? asLevel(column) : ""));
        }
        if (column.name().endsWith("." + Column.HEAD.name())
                && values.getMax() > heights().high() + HIGHEST_HEAD) {
            return Optional.of(found + ", but a head is a level in m, and the body ends at "
                    + Digits.of(heights().high(), 4) + " m" + otherwise);
        }
        boolean isDegree =
                model.reactions().stream().anyMatch(name -> column.name().endsWith("." + name));
        return isDegree && largest > 2
                ? Optional.of(found + ", but a degree of reaction ends at 1; give their unit, such as %")
                : Optional.empty();
    }

    static boolean isPressure(Column column) {
        return column.name().endsWith("." + Field.PRESSURE.key());
    }

    static String asLevel(Column pressure) {
        return "; a piezometer's level belongs under "
                + Names.quoted(pressure.name().replaceFirst("[^.]*$", Column.HEAD.name()));
    }

    /** Returns whether some values lie at the heights of a body that is so far above the datum that this is no chance. */
    private boolean areLevels(DoubleSummaryStatistics values) {
        if (!model.hasHead()) {
            return false;
        }
        double height = heights().high() - heights().low();
        return values.getMin() >= heights().low()
                && values.getMax() <= heights().high() + height
                && heights().low() > height;
    }

    private Interval heights() {
        double[] down = model.gravity().acceleration();
        DoubleSummaryStatistics all = IntStream.range(0, model.mesh().nodes())
                .mapToDouble(node -> -Points.dot(down, Points.at(model.mesh().position(), node)) / Points.length(down))
                .summaryStatistics();
        return new Interval(all.getMin(), all.getMax());
    }

    /** Returns the pressure of still water as high as the body, or the largest that a boundary holds. */
    private double pressures() {
        Locus body = Locus.of(model.mesh().bounds());
        return model.boundaries().stream()
                .map(boundary -> boundary.conditions().get(Field.PRESSURE))
                .filter(HeldValue.class::isInstance)
                .mapToDouble(held -> held.loads()
                        .get(0)
                        .over(0, model.timing().end(), body)
                        .value()
                        .high())
                .filter(Double::isFinite)
                .reduce(
                        model.hasHead()
                                ? model.gravity().density()
                                        * Points.length(model.gravity().acceleration())
                                        * (heights().high() - heights().low())
                                : 0,
                        Math::max);
    }
}
