package fe2.random;

import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A random value in time, which a case can state in several forms, and whose integral is known in closed form. */
sealed interface Signal {
    String formula(Wording wording);

    double integral(double from, double to);

    /** Returns it in the form that a wording asks for. */
    default String text(Wording wording, String unit) {
        return asFormula(formula(wording), wording);
    }

    static String asFormula(String formula, Wording wording) {
        String one = wording.padded() ? "if(" + wording.coordinate(1) + " + 5, 1, 0) * " : "";
        return "{formula: '" + one + "(" + formula + ")'}";
    }

    /** Draws one between two values. Its changes lie on whole hours more often than not, where they meet pours and output times. */
    static Signal draw(SplittableRandom random, double low, double high, double end) {
        double a = random.nextDouble(low, high);
        double b = random.nextDouble(low, high);
        return switch (random.nextInt(6)) {
            case 0 -> new Pieces(new double[] {0}, new double[] {a}, new double[] {a});
            case 1 -> new Wave(Math.min(a, b), Math.max(a, b), end * random.nextDouble(0.4, 3));
            case 2 ->
                new Pulse(
                        a, b - a, end * random.nextDouble(0.1, 0.9), end * Math.pow(10, random.nextDouble(-2.5, -0.7)));
            default -> Pieces.draw(random, low, high, end);
        };
    }

    /** Straight pieces, each from its start value to its end value, which may jump at their borders. The last one is level. */
    record Pieces(double[] times, double[] starts, double[] ends) implements Signal {
        static Pieces draw(SplittableRandom random, double low, double high, double end) {
            double[] times = DoubleStream.concat(
                            DoubleStream.of(0),
                            DoubleStream.generate(() -> random.nextInt(3) == 0
                                            ? end * random.nextDouble(0.01, 1)
                                            : end / 8 * random.nextInt(1, 8))
                                    .limit(random.nextInt(1, 4)))
                    .distinct()
                    .sorted()
                    .toArray();
            double[] starts = random.doubles(times.length, low, high).toArray();
            boolean jumps = random.nextBoolean();
            return new Pieces(
                    times,
                    starts,
                    IntStream.range(0, times.length)
                            .mapToDouble(i -> jumps || i + 1 == times.length ? starts[i] : starts[i + 1])
                            .toArray());
        }

        @Override
        public String formula(Wording wording) {
            String text = "";
            for (int i = 0; i < times.length; i++) {
                String since = "(" + wording.clock() + " - " + times[i] + ")";
                String piece = starts[i] + (isLevel(i) ? "" : " + " + slope(i) + " * max(0, " + since + ")");
                text = i == 0 ? piece : "if(" + since + ", " + piece + ", " + text + ")";
            }
            return text;
        }

        @Override
        public String text(Wording wording, String unit) {
            boolean ramps = !isLevel(0);
            if (wording.form() == Wording.Form.TABLE && (ramps || times.length == 1)) {
                return IntStream.range(0, times.length)
                        .mapToObj(i -> "[" + wording.moment(times[i]) + ", " + wording.quantity(starts[i], unit) + "]")
                        .collect(Collectors.joining(", ", "{points: [", "]}"));
            }
            return wording.form() == Wording.Form.FORMULA
                    ? Signal.super.text(wording, unit)
                    : IntStream.range(0, times.length)
                            .mapToObj(i ->
                                    "{" + (i == 0 ? "" : "from: " + wording.moment(times[ramps ? i - 1 : i]) + ", ")
                                            + (i > 0 && ramps
                                                    ? "ramp: " + wording.duration(times[i] - times[i - 1]) + ", "
                                                    : "")
                                            + "value: " + wording.quantity(starts[i], unit) + "}")
                            .collect(Collectors.joining(", ", "{stages: [", "]}"));
        }

        @Override
        public double integral(double from, double to) {
            return IntStream.range(0, times.length)
                    .mapToDouble(i -> {
                        double first = Math.max(from, times[i]);
                        double last = i + 1 < times.length ? Math.min(to, times[i + 1]) : to;
                        return Math.max(0, last - first) * (starts[i] + slope(i) * ((first + last) / 2 - times[i]));
                    })
                    .sum();
        }

        private boolean isLevel(int piece) {
            return starts[piece] == ends[piece];
        }

        private double slope(int piece) {
            return isLevel(piece) ? 0 : (ends[piece] - starts[piece]) / (times[piece + 1] - times[piece]);
        }
    }

    /** A cosine that starts at its lowest. */
    record Wave(double min, double max, double period) implements Signal {
        @Override
        public String formula(Wording wording) {
            return (min + max) / 2 + " - " + (max - min) / 2 + " * cos(2 * pi * " + wording.clock() + " / " + period
                    + ")";
        }

        @Override
        public String text(Wording wording, String unit) {
            return wording.form() == Wording.Form.FORMULA
                    ? Signal.super.text(wording, unit)
                    : "{cosine: {min: %s, max: %s, period: %s, phase: %s}}"
                            .formatted(
                                    wording.quantity(min, unit),
                                    wording.quantity(max, unit),
                                    wording.duration(period),
                                    -wording.delay() / period);
        }

        @Override
        public double integral(double from, double to) {
            double omega = 2 * Math.PI / period;
            return (min + max) / 2 * (to - from)
                    - (max - min) / 2 * (Math.sin(omega * to) - Math.sin(omega * from)) / omega;
        }
    }

    /** A smooth pulse with no switch in it. */
    record Pulse(double base, double height, double centre, double width) implements Signal {
        @Override
        public String formula(Wording wording) {
            return base + " + " + height + " / (1 + ((" + wording.clock() + " - " + centre + ") / " + width + ")^2)";
        }

        @Override
        public double integral(double from, double to) {
            return base * (to - from)
                    + height * width * (Math.atan((to - centre) / width) - Math.atan((from - centre) / width));
        }
    }
}
