package fe2.formula;

/** The elementary operations of a formula. */
enum Operation {
    ADD,
    SUBTRACT,
    MULTIPLY,
    DIVIDE,
    SQRT,
    EXP,
    EXPM1,
    LOG,
    LOG1P,
    /** The second operand where the first is positive, else the third. */
    SELECT,
    /** Only {@link Streamlining} makes these two. They round as the steps that they replace do. */
    MULTIPLY_AND_ADD,
    MULTIPLY_THREE;

    /** Applies the operation to numbers; operands that it does not take are ignored. */
    double apply(double a, double b, double c) {
        return switch (this) {
            case ADD -> a + b;
            case SUBTRACT -> a - b;
            case MULTIPLY -> a * b;
            case DIVIDE -> a / b;
            case SQRT -> Math.sqrt(a);
            case EXP -> Math.exp(a);
            case EXPM1 -> Math.expm1(a);
            case LOG -> Math.log(a);
            case LOG1P -> Math.log1p(a);
            case SELECT -> a > 0 ? b : c;
            case MULTIPLY_AND_ADD -> a * b + c;
            case MULTIPLY_THREE -> a * b * c;
        };
    }
}
