package fe2.campaign.sweep;

import fe2.base.text.Entry;
import fe2.base.text.Grammar;
import fe2.base.text.Names;
import fe2.base.text.Quantity;
import fe2.base.text.Unit;
import fe2.base.text.Yaml;
import fe2.campaign.Amount;
import fe2.campaign.Key;
import fe2.law.Range;
import fe2.model.Distribution;
import fe2.output.Json;
import java.util.List;
import java.util.SplittableRandom;

/** A key that a sweep changes: through a list of values, or by drawing them. */
public sealed interface Factor {
    Key key();

    /** Some values, each as the text of YAML. */
    record Listed(Key key, List<String> values) implements Factor {
        /** The values are parted by the commas that are outside brackets and quotes. */
        public static Listed read(String argument) {
            Key key = Key.read("--vary", argument, "KEY=A,B,C");
            List<String> values =
                    Yaml.argument("[" + key.rest() + "]", "the values", key.place())
                            .items(1, Integer.MAX_VALUE)
                            .stream()
                            .map(item -> item.form() == Entry.Form.SCALAR
                                            && item.scalar().matches("[\\w.+-][\\w .+/°%()-]*")
                                    ? item.scalar()
                                    : Yaml.write(Json.tree(item), true).strip())
                            .toList();
            if (values.size() == 1 && key.rest().matches("[^{\\[\"']*:.*")) {
                throw key.place()
                        .error("a sweep takes a list such as 10,15,20; for a range, use --sample KEY=uniform:LOW:HIGH");
            }
            return new Listed(key, values);
        }
    }

    /** A distribution, whose draws are in the unit of its first number. */
    record Drawn(Key key, Distribution distribution, String unit) implements Factor {
        private static final Grammar KINDS = Grammar.choice("uniform", "whole", "normal", "lognormal");
        private static final int DIGITS = 8;

        /** Reads "uniform:10:20", "uniform(10, 20)", or a distribution as a case has it. */
        public static Drawn read(String argument) {
            Key key = Key.read("--sample", argument, "KEY=uniform:LOW:HIGH");
            if (key.rest().startsWith("{")) {
                Entry kind = Yaml.argument(key.rest(), "the distribution", key.place())
                        .oneOf(KINDS);
                boolean isRange = kind.name().matches("uniform|whole");
                kind.allow(isRange ? List.of("min", "max") : List.of("mean", "cov"), "key");
                return isRange
                        ? range(
                                key,
                                kind.name(),
                                kind.get("min").text(),
                                kind.get("max").text())
                        : scattered(
                                key,
                                kind.name(),
                                kind.get("mean").text(),
                                kind.get("cov").text());
            }
            String[] parts =
                    key.rest().replaceFirst("^(\\w+)\\((.*)\\)$", "$1:$2").split("\\s*[:,]\\s*", -1);
            if (parts.length != 3) {
                throw key.place()
                        .error(
                                "write it as uniform:LOW:HIGH, whole:LOW:HIGH, normal:MEAN:DEVIATION or lognormal:MEAN:COV");
            }
            String kind = Names.require(parts[0], KINDS.names(), "distribution", key.place());
            return kind.equals("normal")
                    ? normal(key, parts[1], parts[2])
                    : kind.equals("lognormal")
                            ? scattered(key, kind, parts[1], parts[2])
                            : range(key, kind, parts[1], parts[2]);
        }

        /** Each draw follows from the seed, the key and the sample's number alone, so a longer sweep starts with the same runs. */
        String draw(long seed, int sample) {
            SplittableRandom random = new SplittableRandom(new SplittableRandom(new SplittableRandom(seed).nextLong()
                                    + key.path().hashCode())
                            .nextLong()
                    + sample);
            double value = distribution.draw(random);
            return value == Math.rint(value) && Math.abs(value) < 1e15
                    ? ((long) value + " " + unit).strip()
                    : new Amount(value, unit).text(DIGITS);
        }

        private static Drawn range(Key key, String kind, String low, String high) {
            List<Amount> ends = Amount.range(low, high, key.place());
            double from = ends.get(0).value();
            double to = ends.get(1).value();
            Distribution whole = random -> Math.floor(
                    Distribution.uniform(Math.ceil(from), Math.floor(to) + 1).draw(random));
            return new Drawn(
                    key,
                    kind.equals("whole") ? whole : Distribution.uniform(from, to),
                    ends.get(0).unit());
        }

        private static Drawn normal(Key key, String meanText, String deviationText) {
            Amount mean = Amount.read(meanText, key.place());
            Amount given = Amount.read(deviationText, key.place());
            double deviation = given.unit().isEmpty()
                    ? given.value()
                    : given.in(mean.unit())
                            .map(amount -> amount.value()
                                    - new Amount(0, given.unit())
                                            .in(mean.unit())
                                            .orElseThrow()
                                            .value())
                            .orElseThrow(() -> key.place().error("the deviation needs a unit like that of the mean"));
            if (!(deviation > 0)) {
                throw key.place().error("the deviation must be above 0");
            }
            return new Drawn(
                    key,
                    random -> mean.value()
                            + deviation * (Distribution.normal(1, 1).draw(random) - 1),
                    mean.unit());
        }

        /** As in a case, the coefficient of variation is that of the value in SI. */
        private static Drawn scattered(Key key, String kind, String meanText, String covText) {
            Amount mean = Amount.read(meanText, key.place());
            double cov = new Quantity("1", Range.closed(0, 100)).read(covText, "cov", key.place());
            Distribution si = kind.equals("normal")
                    ? Distribution.normal(mean.si(), cov)
                    : Distribution.lognormal(mean.si(), cov);
            return new Drawn(
                    key, random -> Unit.parse(mean.unit()).orElseThrow().fromSi(si.draw(random)), mean.unit());
        }
    }
}
