package fe2.law;

/**
 * What a law asks of the user.
 *
 * @param unit the SI unit, such as "kg/m3", or "1", or {@link #TEMPERATURE}
 * @param site where the parameter lives when it varies over a lattice
 */
public record Parameter(String name, String unit, Range range, Site site, boolean required) {
    /** The unit of an absolute temperature, which the law receives in kelvin. "K" is for differences. */
    public static final String TEMPERATURE = "degC";

    /** The unit of a parameter that may carry any unit, and is converted to SI. */
    public static final String ANY_UNIT = "any";

    /** The parts of a lattice that carry parameters. */
    public enum Site {
        CONDUIT,
        CONTROL_VOLUME
    }

    public static Parameter ofConduit(String name, String unit, Range range) {
        return new Parameter(name, unit, range, Site.CONDUIT, true);
    }

    public static Parameter ofVolume(String name, String unit, Range range) {
        return new Parameter(name, unit, range, Site.CONTROL_VOLUME, true);
    }

    public Parameter optional() {
        return new Parameter(name, unit, range, site, false);
    }
}
