package fe2.formula;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * An operation on formulas, at least one of which has a variable. Operands are shared, so what would take a walk
 * of the whole tree is computed once, here.
 */
final class Application implements Formula {
    private final Operation operation;
    private final List<Formula> operands;
    private final Set<Variable> variables = new HashSet<>();
    private final Set<String> columns = new TreeSet<>();

    Application(Operation operation, Formula... operands) {
        this.operation = operation;
        this.operands = List.of(operands);
        for (Formula operand : operands) {
            variables.addAll(operand.variables());
            columns.addAll(operand.columns());
        }
    }

    Operation operation() {
        return operation;
    }

    List<Formula> operands() {
        return operands;
    }

    Formula operand(int index) {
        return operands.get(index);
    }

    @Override
    public Set<Variable> variables() {
        return Collections.unmodifiableSet(variables);
    }

    @Override
    public Set<String> columns() {
        return Collections.unmodifiableSet(columns);
    }
}
