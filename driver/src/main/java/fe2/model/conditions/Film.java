package fe2.model.conditions;

import fe2.base.text.Entry;
import fe2.base.text.Findings;
import fe2.base.text.Grammar;
import fe2.base.text.Quantity;
import fe2.law.Field;
import fe2.law.Range;
import fe2.model.values.Composite;
import fe2.model.values.Load;
import fe2.model.values.Moment;
import fe2.model.values.Operator;
import fe2.model.values.Piecewise;
import fe2.model.values.Site;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * An outflow in proportion to the excess over an ambient value, perhaps through a cover. A bare face may also see the
 * sun and the sky.
 *
 * @param cover the resistance in series with the film, which is zero while the face is bare
 */
public record Film(Load ambient, Load transfer, Cover cover, Optional<Sun> sun, Optional<Radiation> radiation)
        implements Condition {
    private static final Grammar KEYS = Grammar.map()
            .keys(Grammar.IN_TIME, "ambient", "transfer")
            .key("cover", Cover.KEYS)
            .key("sun", Sun.KEYS)
            .and(Radiation.KEYS);
    static final Kind KIND = new Kind(KEYS.names(), KEYS, Film::read);

    private static Film read(Entry entry, Context context) {
        Field field = context.field();
        if (field != Field.TEMPERATURE) {
            entry.refuse("is for temperature, not " + field.key(), "sun", "emissivity", "sky");
        }
        Findings parts = new Findings();
        Optional<Load> ambient = parts.attempt(() -> context.value(entry.get("ambient"), Quantity.of(field)));
        String unit = field.fluxUnit() + (field == Field.HUMIDITY ? "" : field == Field.PRESSURE ? "/Pa" : "/K");
        Optional<Load> transfer =
                parts.attempt(() -> context.value(entry.get("transfer"), new Quantity(unit, Range.NOT_NEGATIVE)));
        Optional<Cover> cover = entry.find("cover").flatMap(own -> parts.attempt(() -> Cover.read(own, context)));
        Optional<Sun> sun = entry.find("sun").flatMap(own -> parts.attempt(() -> Sun.read(own, context)));
        Optional<Radiation> radiation = parts.attempt(
                        () -> Radiation.read(entry, ambient.orElse(Load.Constant.ZERO), context))
                .flatMap(read -> read);
        parts.failOnErrors();
        return new Film(ambient.orElseThrow(), transfer.orElseThrow(), cover.orElse(Cover.NONE), sun, radiation);
    }

    @Override
    public Effect at(Moment moment, Site site) {
        double outside = ambient.at(moment, site);
        double resistance = moment.isPast(cover.end(site.pouredAt()))
                ? 0
                : cover.resistance().at(moment, site);
        double bare = transfer.at(moment, site);
        double through = bare / (1 + bare * resistance);
        Effect.Exchange film = new Effect.Exchange(
                value -> through * (value - outside), value -> through, through > 0 ? List.of(outside) : List.of());
        return resistance == 0 && radiation.isPresent()
                ? film.plus(1, radiation.get().at(moment, site))
                : film;
    }

    @Override
    public Load supply(double pouredAt) {
        Load absorbed = sun.map(Sun::absorbed).orElse(Load.Constant.ZERO);
        return sun.isEmpty() || cover.equals(Cover.NONE)
                ? absorbed
                : Composite.of(
                        Operator.IF,
                        Piecewise.until(cover.end(pouredAt), cover.resistance()),
                        Load.Constant.ZERO,
                        absorbed);
    }

    @Override
    public DoubleStream jumps(double pouredAt) {
        return DoubleStream.of(cover.end(pouredAt));
    }

    /** A film for pressure may be a drain that leaks. */
    @Override
    public boolean needsOpenFace(Field field) {
        return field != Field.PRESSURE;
    }

    @Override
    public List<Load> loads() {
        return Stream.concat(sampledLoads().stream(), sun.map(Sun::absorbed).stream())
                .toList();
    }

    @Override
    public List<Load> sampledLoads() {
        return Stream.concat(Stream.of(ambient, transfer, cover.resistance()), radiation.map(Radiation::sky).stream())
                .distinct()
                .toList();
    }

    @Override
    public boolean anchors() {
        return radiation.isPresent() || !transfer.equals(Load.Constant.ZERO);
    }
}
