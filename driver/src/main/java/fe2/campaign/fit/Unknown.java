package fe2.campaign.fit;

import fe2.base.text.Entry;
import fe2.base.text.Overrides;
import fe2.campaign.Amount;
import fe2.campaign.Key;
import fe2.law.Laws;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A key to be fitted, with its bounds. The fit works with its place between them, from 0 to 1. Positive bounds that are more than a factor
 * of ten apart are divided in the logarithm, since such a parameter acts by its ratio.
 */
public record Unknown(Key key, double low, double high, String unit) {
    private static final Pattern PARAMETER = Pattern.compile("(?is)(materials\\..+)\\.parameters\\.([^.]+)");

    public static Unknown read(String argument) {
        Key key = Key.read("--vary", argument, "KEY=LOW:HIGH");
        String[] ends = key.rest().split(":", -1);
        if (ends.length != 2) {
            throw key.place().error("write it as KEY=LOW:HIGH");
        }
        List<Amount> range = Amount.range(ends[0], ends[1], key.place());
        return new Unknown(
                key, range.get(0).value(), range.get(1).value(), range.get(0).unit());
    }

    Amount at(double place) {
        return new Amount(
                place <= 0
                        ? low
                        : place >= 1
                                ? high
                                : isLogarithmic()
                                        ? low * StrictMath.pow(high / low, place)
                                        : low + place * (high - low),
                unit);
    }

    /** Returns by how much the value grows with its place. */
    double slope(double place) {
        return isLogarithmic() ? at(place).value() * StrictMath.log(high / low) : high - low;
    }

    String assignment(double place) {
        return key.path() + "=" + at(place).text(15);
    }

    /** Returns the place of the value that a case or its preset has, or the middle if that is none within the bounds. */
    double start(Entry tree) {
        return Overrides.find(tree, key.path())
                .flatMap(entry -> Amount.parse(entry.scalar()))
                .or(() -> preset(tree))
                .flatMap(amount -> amount.in(unit))
                .map(amount -> isLogarithmic()
                        ? StrictMath.log(amount.value() / low) / StrictMath.log(high / low)
                        : (amount.value() - low) / (high - low))
                .filter(place -> place >= 0 && place <= 1)
                .orElse(0.5);
    }

    private Optional<Amount> preset(Entry tree) {
        Matcher parameter = PARAMETER.matcher(key.path());
        return Optional.of(parameter)
                .filter(Matcher::matches)
                .flatMap(found -> Overrides.find(tree, found.group(1) + ".preset"))
                .flatMap(preset -> Laws.builtIn().stream()
                        .flatMap(law -> Stream.ofNullable(law.presets().get(preset.scalar())))
                        .findFirst())
                .map(values -> values.get(parameter.group(2)))
                .map(value -> new Amount(value, ""));
    }

    private boolean isLogarithmic() {
        return low > 0 && high > 10 * low && new Amount(0, unit).si() == 0;
    }
}
