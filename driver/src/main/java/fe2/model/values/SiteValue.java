package fe2.model.values;

import java.util.function.ToDoubleFunction;

/** A number that only depends on the site, such as its height. */
public record SiteValue(ToDoubleFunction<Site> function) implements TimeFunction {
    /** Without a site, only changes in time are of interest. */
    @Override
    public double at(double time) {
        return 0;
    }

    @Override
    public double at(double time, Site site) {
        return function.applyAsDouble(site);
    }
}
