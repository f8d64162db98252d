package fe2.model.conditions;

import fe2.base.text.Entry;
import fe2.base.text.Grammar;
import fe2.base.text.Quantity;
import fe2.law.Field;
import fe2.law.Range;
import fe2.model.values.Combination;
import fe2.model.values.Site;
import fe2.model.values.TimeFunction;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * An outflow in proportion to the excess over an ambient value, perhaps through a cover. A bare face may also see the
 * sun and the sky.
 *
 * @param cover the resistance in series with the film, which is zero while the face is bare
 */
public record Film(
        TimeFunction ambient, TimeFunction transfer, Cover cover, Optional<Sun> sun, Optional<Radiation> radiation)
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
        TimeFunction ambient = context.value(entry.get("ambient"), Quantity.of(field));
        String unit = field.fluxUnit() + (field == Field.HUMIDITY ? "" : field == Field.PRESSURE ? "/Pa" : "/K");
        return new Film(
                ambient,
                context.value(entry.get("transfer"), new Quantity(unit, Range.NOT_NEGATIVE)),
                entry.find("cover").map(cover -> Cover.read(cover, context)).orElse(Cover.NONE),
                entry.find("sun").map(sun -> Sun.read(sun, context)),
                Radiation.read(entry, ambient, context));
    }

    @Override
    public Effect at(double time, Site site) {
        double outside = ambient.at(time, site);
        double resistance = cover.resistance().at(time, site);
        double bare = transfer.at(time, site);
        double through = bare / (1 + bare * resistance);
        Effect.Exchange film = new Effect.Exchange(
                value -> through * (value - outside), value -> through, through > 0 ? List.of(outside) : List.of());
        return resistance == 0 && radiation.isPresent()
                ? film.plus(1, radiation.get().at(time, site))
                : film;
    }

    @Override
    public Optional<TimeFunction> supply() {
        return sun.map(it ->
                new Combination(List.of(it.absorbed(), cover.resistance()), values -> values[1] == 0 ? values[0] : 0));
    }

    @Override
    public List<TimeFunction> loads() {
        return Stream.of(
                        Stream.of(ambient, transfer),
                        cover.loads().stream(),
                        sun.map(Sun::absorbed).stream(),
                        radiation.map(Radiation::sky).stream())
                .flatMap(loads -> loads)
                .distinct()
                .toList();
    }

    @Override
    public boolean anchors() {
        return radiation.isPresent() || !transfer.equals(new TimeFunction.Constant(0));
    }
}
