package fe2.formula;

import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A formula as the product of a factor that varies only with the site, a factor that varies only with the
 * variables, and whatever resists being split so.
 *
 * @param bySite the factor without variables
 * @param byState the factor without columns
 * @param rest the factor in which columns are tied up with variables; one if the formula is separable
 */
public record Separation(Formula bySite, Formula byState, Formula rest) {
    public static Separation of(Formula formula) {
        if (formula.variables().isEmpty()) {
            return new Separation(formula, Formula.of(1), Formula.of(1));
        }
        if (formula.columns().isEmpty()) {
            return new Separation(Formula.of(1), formula, Formula.of(1));
        }
        Application y = (Application) formula;
        return switch (y.operation()) {
            case MULTIPLY -> of(y.operand(0)).combine(of(y.operand(1)), Formula::times);
            case DIVIDE -> of(y.operand(0)).combine(of(y.operand(1)), Formula::over);
            default -> new Separation(Formula.of(1), Formula.of(1), y);
        };
    }

    /** Returns the same product, with a sign moved from the factor of the sites to that of the state. */
    public Separation withPositiveSites() {
        return bySite.at(0) < 0 ? new Separation(bySite.negated(), byState.negated(), rest) : this;
    }

    /** Returns the parameters that keep the formula from being separable. */
    public Set<String> obstacles() {
        return rest.columns();
    }

    /**
     * Returns the weighted mean of a formula over the sites, if that mean is again a formula: the original must be
     * a sum of separable terms.
     */
    public static Optional<Formula> mean(Formula formula, double[] weights) {
        Separation parts = of(formula);
        if (parts.obstacles().isEmpty()) {
            return Optional.of(parts.byState.times(meanOfFixed(parts.bySite, weights)));
        }
        Application y = (Application) formula;
        if (y.operation() != Operation.ADD && y.operation() != Operation.SUBTRACT) {
            return Optional.empty();
        }
        return mean(y.operand(0), weights)
                .flatMap(a -> mean(y.operand(1), weights).map(b -> Algebra.apply(y.operation(), a, b)));
    }

    /** Returns the parts that a formula adds up, each with its sign. */
    public static Stream<Formula> summands(Formula formula) {
        if (formula instanceof Application y
                && (y.operation() == Operation.ADD || y.operation() == Operation.SUBTRACT)) {
            return Stream.concat(
                    summands(y.operand(0)),
                    summands(y.operand(1)).map(part -> y.operation() == Operation.ADD ? part : part.negated()));
        }
        return Stream.of(formula);
    }

    /** Multiplies a formula out into separable products, as far as its sums, its products and its choices by site allow. */
    public static Stream<Separation> expanded(Formula formula) {
        Separation whole = of(formula);
        if (whole.obstacles().isEmpty() || !(formula instanceof Application y)) {
            return Stream.of(whole);
        }
        return switch (y.operation()) {
            case ADD, SUBTRACT -> summands(y).flatMap(Separation::expanded);
            case MULTIPLY ->
                expanded(y.operand(0)).flatMap(a -> expanded(y.operand(1)).map(b -> a.combine(b, Formula::times)));
            case SELECT ->
                !y.operand(0).variables().isEmpty()
                        ? Stream.of(whole)
                        : Stream.of(1, 2)
                                .flatMap(branch -> expanded(
                                        Formula.ifPositive(y.operand(0), Formula.of(2 - branch), Formula.of(branch - 1))
                                                .times(y.operand(branch))));
            default -> Stream.of(whole);
        };
    }

    /** Returns the weighted mean over the sites of a formula without variables. */
    public static double meanOfFixed(Formula fixed, double[] weights) {
        if (fixed instanceof Constant constant) {
            return constant.value();
        }
        double sum = IntStream.range(0, weights.length)
                .mapToDouble(i -> weights[i] * fixed.at(i))
                .sum();
        return sum / Arrays.stream(weights).sum();
    }

    private Separation combine(Separation other, BinaryOperator<Formula> operation) {

        return new Separation(
                operation.apply(bySite, other.bySite),
                operation.apply(byState, other.byState),
                operation.apply(rest, other.rest));
    }
}
