package fe2.formula;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;

/** Turns a formula into something else, from its leaves up. A part that stands twice is turned once. */
public abstract class Folding<T> {
    private final IdentityHashMap<Formula, T> known = new IdentityHashMap<>();

    public final T of(Formula formula) {
        T result = known.get(formula);
        if (result == null) {
            result = formula instanceof Application y
                    ? operation(
                            symbolOf(y.operation()),
                            y.operands().stream().map(this::of).toList())
                    : leaf(formula);
            known.put(formula, result);
        }
        return result;
    }

    /** Takes a variable, a number, or the numbers of the sites. */
    protected abstract T leaf(Formula leaf);

    /** Takes an operation as a case file writes it. */
    protected abstract T operation(String symbol, List<T> operands);

    private static String symbolOf(Operation operation) {
        return switch (operation) {
            case ADD -> "+";
            case SUBTRACT -> "-";
            case MULTIPLY -> "*";
            case DIVIDE -> "/";
            case SELECT -> "if";
            default -> operation.name().toLowerCase(Locale.ROOT);
        };
    }
}
