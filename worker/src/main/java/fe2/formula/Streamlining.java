package fe2.formula;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Rewrites formulas that are about to be compiled, so that they need fewer divisions and fewer passes over memory. */
final class Streamlining {
    private interface Rule {
        /** Takes an application as it was, and its operands as they have been rewritten. */
        Formula apply(Application old, Formula[] operands);
    }

    private Streamlining() {}

    static List<Formula> of(List<Formula> formulas) {
        return fuseProducts(shareReciprocals(formulas));
    }

    /**
     * A division costs as much as eight multiplications, and every derivative of a quotient or a root brings another.
     */
    private static List<Formula> shareReciprocals(List<Formula> formulas) {
        Map<Formula, Long> uses = count(applications(formulas)
                .filter(part -> part.operation() == Operation.DIVIDE)
                .map(quotient -> quotient.operand(1)));
        return rewrite(
                formulas,
                (old, operands) -> old.operation() == Operation.DIVIDE && uses.getOrDefault(old.operand(1), 0L) > 1
                        ? operands[0].times(Formula.of(1).over(operands[1]))
                        : new Application(old.operation(), operands));
    }

    /** A product that only one sum or product reads need not be stored, unless it would then be computed more often. */
    private static List<Formula> fuseProducts(List<Formula> formulas) {
        Map<Formula, Long> uses = count(
                Stream.concat(formulas.stream(), applications(formulas).flatMap(part -> part.operands().stream())));
        return rewrite(
                formulas,
                (old, operands) -> IntStream.range(0, operands.length)
                        .filter(i -> uses.getOrDefault(old.operand(i), 0L) == 1)
                        .mapToObj(i -> fused(old, operands[i], operands[operands.length - 1 - i]))
                        .flatMap(Optional::stream)
                        .findFirst()
                        .orElseGet(() -> new Application(old.operation(), operands)));
    }

    private static Optional<Formula> fused(Application whole, Formula part, Formula other) {
        if (!(part instanceof Application product)
                || product.operation() != Operation.MULTIPLY
                || !product.variables().equals(whole.variables())
                || product.columns().isEmpty() != whole.columns().isEmpty()) {
            return Optional.empty();
        }
        Formula[] operands = {product.operand(0), product.operand(1), other};
        return switch (whole.operation()) {
            case ADD -> Optional.of(new Application(Operation.MULTIPLY_AND_ADD, operands));
            case MULTIPLY -> Optional.of(new Application(Operation.MULTIPLY_THREE, operands));
            default -> Optional.empty();
        };
    }

    private static Stream<Application> applications(List<Formula> formulas) {
        return formulas.stream()
                .flatMap(formula -> Program.parts(formula).stream())
                .distinct()
                .filter(Application.class::isInstance)
                .map(Application.class::cast);
    }

    private static Map<Formula, Long> count(Stream<Formula> formulas) {
        return formulas.collect(Collectors.groupingBy(formula -> formula, Collectors.counting()));
    }

    private static List<Formula> rewrite(List<Formula> formulas, Rule rule) {
        Map<Formula, Formula> known = new HashMap<>();
        applications(formulas)
                .forEachOrdered(part -> known.put(
                        part,
                        rule.apply(
                                part,
                                part.operands().stream()
                                        .map(operand -> known.getOrDefault(operand, operand))
                                        .toArray(Formula[]::new))));
        return formulas.stream()
                .map(formula -> known.getOrDefault(formula, formula))
                .toList();
    }
}
