package fe2.formula;

import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * An immutable arithmetic expression over variables and over columns, which hold one number for each site (a
 * conduit or a control volume). Parts without variables are computed as the formula is built.
 */
public sealed interface Formula permits Constant, SiteValues, Variable, Application {

    static Formula of(double value) {
        return new Constant(value == 0 ? 0 : value);
    }

    /** Returns a parameter with one value for each site. If the values are all equal, it is a constant. */
    static Formula column(String name, double[] values) {
        return SiteValues.of(Set.of(name), values);
    }

    /** Returns {@code then} where the test is positive, else {@code otherwise}, whatever the other one holds. */
    static Formula ifPositive(Formula test, Formula then, Formula otherwise) {
        return Algebra.apply(Operation.SELECT, test, then, otherwise);
    }

    /** Returns the variables that this formula depends on. */
    Set<Variable> variables();

    /** Returns the names of the parameters in this formula that differ from site to site. */
    Set<String> columns();

    /** Returns whether this formula is the given constant. */
    default boolean is(double value) {
        return equals(of(value));
    }

    default Formula plus(Formula other) {
        return Algebra.apply(Operation.ADD, this, other);
    }

    default Formula plus(double other) {
        return plus(of(other));
    }

    default Formula minus(Formula other) {
        return Algebra.apply(Operation.SUBTRACT, this, other);
    }

    default Formula minus(double other) {
        return minus(of(other));
    }

    default Formula times(Formula other) {
        return Algebra.apply(Operation.MULTIPLY, this, other);
    }

    default Formula times(double other) {
        return times(of(other));
    }

    default Formula over(Formula other) {
        return Algebra.apply(Operation.DIVIDE, this, other);
    }

    default Formula negated() {
        return times(-1);
    }

    default Formula squared() {
        return times(this);
    }

    default Formula sqrt() {
        return Algebra.apply(Operation.SQRT, this);
    }

    default Formula exp() {
        return Algebra.apply(Operation.EXP, this);
    }

    /** Returns exp(x) - 1, without cancellation near zero. */
    default Formula expm1() {
        return Algebra.apply(Operation.EXPM1, this);
    }

    default Formula log() {
        return Algebra.apply(Operation.LOG, this);
    }

    /** Returns log(1 + x), without cancellation near zero. */
    default Formula log1p() {
        return Algebra.apply(Operation.LOG1P, this);
    }

    /** Returns max(x, 0) raised to a positive power. The value and its slope are zero for x &le; 0. */
    default Formula positivePower(Formula exponent) {
        return ifPositive(this, log().times(exponent).exp(), of(0));
    }

    default Formula abs() {
        return ifPositive(this, this, negated());
    }

    default Formula min(Formula other) {
        return ifPositive(minus(other), other, this);
    }

    default Formula max(Formula other) {
        return ifPositive(other.minus(this), other, this);
    }

    /** Returns the exact partial derivative. */
    default Formula derivative(Variable variable) {
        return new Differentiation(variable).of(this);
    }

    /** Returns this formula with numbers in place of some variables. */
    default Formula with(Map<Variable, Double> values) {
        return new Substitution(leaf -> leaf instanceof Variable variable && values.containsKey(variable)
                        ? of(values.getOrDefault(variable, 0.0))
                        : leaf)
                .of(this);
    }

    /** Returns this formula with another in place of a variable. */
    default Formula with(Variable variable, Formula other) {
        return new Substitution(leaf -> leaf.equals(variable) ? other : leaf).of(this);
    }

    /** Returns this formula for other sites, to which a function carries over the numbers of each column. */
    default Formula onOtherSites(UnaryOperator<double[]> carry) {
        return new Substitution(leaf -> leaf instanceof SiteValues column
                        ? SiteValues.of(column.columns(), carry.apply(column.values()))
                        : leaf)
                .of(this);
    }

    /** Returns the value at a site of a formula without variables. */
    default double at(int site) {
        throw new IllegalStateException("the formula depends on " + variables());
    }
}
