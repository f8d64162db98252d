package fe2.formula;

import java.util.HashMap;
import java.util.Map;

/** The chain rule with respect to one variable. A shared part is differentiated once. */
final class Differentiation {
    private final Variable variable;
    private final Map<Application, Formula> known = new HashMap<>();

    Differentiation(Variable variable) {
        this.variable = variable;
    }

    Formula of(Formula formula) {
        if (!formula.variables().contains(variable)) {
            return Formula.of(0);
        }
        if (!(formula instanceof Application application)) {
            return Formula.of(1);
        }
        Formula derivative = known.get(application);
        if (derivative == null) {
            derivative = chain(application);
            known.put(application, derivative);
        }
        return derivative;
    }

    private Formula chain(Application y) {
        Formula a = y.operand(0);
        return switch (y.operation()) {
            case ADD -> of(a).plus(of(y.operand(1)));
            case SUBTRACT -> of(a).minus(of(y.operand(1)));
            case MULTIPLY ->
                a.equals(y.operand(1))
                        ? a.times(of(a)).times(2)
                        : of(a).times(y.operand(1)).plus(a.times(of(y.operand(1))));
            case DIVIDE -> of(a).minus(y.times(of(y.operand(1)))).over(y.operand(1));
            case SQRT -> of(a).over(y).times(0.5);
            case EXP -> y.times(of(a));
            case EXPM1 -> y.plus(1).times(of(a));
            case LOG -> of(a).over(a);
            case LOG1P -> of(a).over(a.plus(1));
            case SELECT -> Formula.ifPositive(a, of(y.operand(1)), of(y.operand(2)));
            case MULTIPLY_AND_ADD, MULTIPLY_THREE ->
                throw new IllegalArgumentException("only a program has fused steps");
        };
    }
}
