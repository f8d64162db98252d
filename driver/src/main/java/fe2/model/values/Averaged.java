package fe2.model.values;

import java.util.List;

/**
 * A line through the {@link Means} of a record. Its corners are not in the weather, so steps need not follow them closely.
 *
 * @param roughness the usual change of slope at a corner, in the scale of a field for each second
 */
public record Averaged(Load line, double roughness) implements Load {
    @Override
    public double at(Moment moment, Site site) {
        return line.at(moment, site);
    }

    @Override
    public Enclosure over(double from, double to, Locus where) {
        return line.over(from, to, where);
    }

    @Override
    public List<Load> operands() {
        return List.of(line);
    }
}
