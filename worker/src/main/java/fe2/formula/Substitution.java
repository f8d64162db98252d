package fe2.formula;

import java.util.HashMap;
import java.util.Map;
import java.util.function.UnaryOperator;

/** Builds a formula again with other leaves. A shared part is built once. */
final class Substitution {
    private final UnaryOperator<Formula> ofLeaf;
    private final Map<Formula, Formula> known = new HashMap<>();

    Substitution(UnaryOperator<Formula> ofLeaf) {
        this.ofLeaf = ofLeaf;
    }

    Formula of(Formula formula) {
        Formula result = known.get(formula);
        if (result == null) {
            result = formula instanceof Application application
                    ? Algebra.apply(
                            application.operation(),
                            application.operands().stream().map(this::of).toArray(Formula[]::new))
                    : ofLeaf.apply(formula);
            known.put(formula, result);
        }
        return result;
    }
}
