package fe2.formula;

import java.util.Arrays;
import java.util.Set;
import java.util.TreeSet;

/** Builds applications, and leaves out the work that is known beforehand. */
final class Algebra {
    private Algebra() {}

    static Formula apply(Operation operation, Formula... operands) {
        if (Arrays.stream(operands).allMatch(Algebra::isFixed)) {
            return fold(operation, operands);
        }
        Formula a = operands[0];
        Formula b = operands[Math.min(1, operands.length - 1)];
        return switch (operation) {
            case ADD -> a.is(0) ? b : b.is(0) ? a : new Application(operation, a, b);
            case SUBTRACT -> b.is(0) ? a : a.is(0) ? b.negated() : new Application(operation, a, b);
            case MULTIPLY -> isFixed(b) ? multiply(b, a) : multiply(a, b);
            case DIVIDE -> isFixed(b) ? a.times(Formula.of(1).over(b)) : a.is(0) ? a : new Application(operation, a, b);
            case SELECT -> select(a, b, operands[2]);
            default -> new Application(operation, a);
        };
    }

    static boolean isFixed(Formula formula) {
        return formula.variables().isEmpty();
    }

    /** A fixed factor stands first, and merges with the fixed factor of the other operand. */
    private static Formula multiply(Formula a, Formula b) {
        if (a.is(0)) {
            return a;
        }
        if (a.is(1)) {
            return b;
        }
        if (isFixed(a)
                && b instanceof Application product
                && product.operation() == Operation.MULTIPLY
                && isFixed(product.operand(0))) {
            return a.times(product.operand(0)).times(product.operand(1));
        }
        return new Application(Operation.MULTIPLY, a, b);
    }

    private static Formula select(Formula test, Formula then, Formula otherwise) {
        if (test instanceof Constant constant) {
            return constant.value() > 0 ? then : otherwise;
        }
        return then.equals(otherwise) ? then : new Application(Operation.SELECT, test, then, otherwise);
    }

    private static Formula fold(Operation operation, Formula[] operands) {
        int sites = 1;
        Set<String> names = new TreeSet<>();
        for (Formula operand : operands) {
            if (operand instanceof SiteValues column) {
                sites = column.values().length;
                names.addAll(column.columns());
            }
        }
        Formula second = operands[Math.min(1, operands.length - 1)];
        Formula last = operands[operands.length - 1];
        double[] values = new double[sites];
        Arrays.setAll(values, site -> operation.apply(operands[0].at(site), second.at(site), last.at(site)));
        return SiteValues.of(names, values);
    }
}
