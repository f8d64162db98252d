package fe2.formula;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * Array arithmetic on vector instructions.
 *
 * <p>The exponential and the logarithm are polynomials of our own. Those of the Vector API change in the last digit
 * when the JIT compiler replaces the interpreter, so a run could not be repeated exactly. Both are good to a few
 * units in the last place, and treat numbers below the normal range as zero.
 *
 * <p>Each loop has its own method and passes no vector to another: a vector that crosses a call is allocated.
 */
final class VectorArrayMath implements ArrayMath {
    private static final VectorSpecies<Double> S = DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = S.length();

    private static final double LN2_HIGH = 0x1.62e42fee00000p-1;
    private static final double LN2_LOW = 0x1.a39ef35793c76p-33;
    /** Adding this rounds a number to an integer, which then stands in the low bits of the sum. */
    private static final double ROUNDER = 0x1.8p52;

    private static final int MANTISSA = 52;
    private static final long BIAS = 1023;
    private static final long ROOT_OF_HALF = Double.doubleToLongBits(Math.sqrt(0.5));

    @Override
    public void apply(Operation operation, double[] memory, int a, int b, int c, int result, int count) {
        switch (operation) {
            case ADD -> add(memory, a, b, result, count);
            case SUBTRACT -> subtract(memory, a, b, result, count);
            case MULTIPLY -> multiply(memory, a, b, result, count);
            case DIVIDE -> divide(memory, a, b, result, count);
            case SQRT -> sqrt(memory, a, result, count);
            case EXP -> exp(memory, a, 0, result, count);
            case EXPM1 -> exp(memory, a, 1, result, count);
            case LOG -> log(memory, a, 0, result, count);
            case LOG1P -> log(memory, a, 1, result, count);
            case SELECT -> select(memory, a, b, c, result, count);
            case MULTIPLY_AND_ADD -> multiplyAndAdd(memory, a, b, c, result, count);
            case MULTIPLY_THREE -> multiplyThree(memory, a, b, c, result, count);
        }
    }

    @Override
    public void repeat(double[] values, int first, double[] m, int result, int count) {
        for (int i = 0; i < count / LANES; i++) {
            broadcast(S, values[first + i]).intoArray(m, result + i * LANES);
        }
    }

    private static void add(double[] m, int a, int b, int result, int count) {
        for (int i = 0; i < count; i += LANES) {
            fromArray(S, m, a + i).add(fromArray(S, m, b + i)).intoArray(m, result + i);
        }
    }

    private static void subtract(double[] m, int a, int b, int result, int count) {
        for (int i = 0; i < count; i += LANES) {
            fromArray(S, m, a + i).sub(fromArray(S, m, b + i)).intoArray(m, result + i);
        }
    }

    private static void multiply(double[] m, int a, int b, int result, int count) {
        for (int i = 0; i < count; i += LANES) {
            fromArray(S, m, a + i).mul(fromArray(S, m, b + i)).intoArray(m, result + i);
        }
    }

    private static void multiplyAndAdd(double[] m, int a, int b, int c, int result, int count) {
        for (int i = 0; i < count; i += LANES) {
            fromArray(S, m, a + i)
                    .mul(fromArray(S, m, b + i))
                    .add(fromArray(S, m, c + i))
                    .intoArray(m, result + i);
        }
    }

    private static void multiplyThree(double[] m, int a, int b, int c, int result, int count) {
        for (int i = 0; i < count; i += LANES) {
            fromArray(S, m, a + i)
                    .mul(fromArray(S, m, b + i))
                    .mul(fromArray(S, m, c + i))
                    .intoArray(m, result + i);
        }
    }

    private static void divide(double[] m, int a, int b, int result, int count) {
        for (int i = 0; i < count; i += LANES) {
            fromArray(S, m, a + i).div(fromArray(S, m, b + i)).intoArray(m, result + i);
        }
    }

    private static void sqrt(double[] m, int a, int result, int count) {
        for (int i = 0; i < count; i += LANES) {
            fromArray(S, m, a + i).sqrt().intoArray(m, result + i);
        }
    }

    private static void select(double[] m, int test, int then, int otherwise, int result, int count) {
        for (int i = 0; i < count; i += LANES) {
            VectorMask<Double> positive = fromArray(S, m, test + i).compare(VectorOperators.GT, 0.0);
            fromArray(S, m, otherwise + i)
                    .blend(fromArray(S, m, then + i), positive)
                    .intoArray(m, result + i);
        }
    }

    /** Computes exp(x) - less as 2^k exp(r) - less, with |r| &le; ln 2 / 2 and Taylor's series for exp(r) - 1. */
    private static void exp(double[] m, int a, double less, int result, int count) {
        for (int i = 0; i < count; i += LANES) {
            DoubleVector x = fromArray(S, m, a + i);
            DoubleVector rounded = x.fma(1 / (LN2_HIGH + LN2_LOW), ROUNDER);
            DoubleVector k = rounded.sub(ROUNDER);
            DoubleVector r = k.fma(broadcast(S, -LN2_LOW), k.fma(broadcast(S, -LN2_HIGH), x));
            DoubleVector r2 = r.mul(r);
            DoubleVector series = r.fma(1.0 / 6227020800L, 1.0 / 479001600)
                    .fma(r2, r.fma(1.0 / 39916800, 1.0 / 3628800))
                    .fma(r2, r.fma(1.0 / 362880, 1.0 / 40320))
                    .fma(r2, r.fma(1.0 / 5040, 1.0 / 720))
                    .fma(r2, r.fma(1.0 / 120, 1.0 / 24))
                    .fma(r2, r.fma(1.0 / 6, 1.0 / 2))
                    .fma(r2, r);
            DoubleVector power = rounded.reinterpretAsLongs()
                    .add(BIAS)
                    .lanewise(VectorOperators.LSHL, MANTISSA)
                    .reinterpretAsDoubles();
            power.fma(series, power.sub(less))
                    .blend(0 - less, x.compare(VectorOperators.LT, -708.0))
                    .blend(Double.POSITIVE_INFINITY, x.compare(VectorOperators.GT, 709.4))
                    .intoArray(m, result + i);
        }
    }

    /** Computes log(more + x) as k ln 2 + log(1 + f), with the series of log(1 + f) = 2 artanh(f / (2 + f)). */
    private static void log(double[] m, int a, double more, int result, int count) {
        for (int i = 0; i < count; i += LANES) {
            DoubleVector x = fromArray(S, m, a + i);
            DoubleVector sum = x.add(more);
            LongVector bits = sum.reinterpretAsLongs().add((BIAS << MANTISSA) - ROOT_OF_HALF);
            DoubleVector k = bits.lanewise(VectorOperators.LSHR, MANTISSA)
                    .add(Double.doubleToRawLongBits(ROUNDER))
                    .reinterpretAsDoubles()
                    .sub(ROUNDER + BIAS);
            DoubleVector reduced =
                    bits.and((1L << MANTISSA) - 1).add(ROOT_OF_HALF).reinterpretAsDoubles();
            // What the sum lost to rounding only matters where the logarithm is small, and there k is zero.
            DoubleVector f = reduced.sub(1.0).blend(x.add(more - 1), k.compare(VectorOperators.EQ, 0.0));
            DoubleVector s = f.div(f.add(2.0));
            DoubleVector s2 = s.mul(s);
            DoubleVector s4 = s2.mul(s2);
            DoubleVector series = s2.fma(2.0 / 19, 2.0 / 17)
                    .fma(s4, s2.fma(2.0 / 15, 2.0 / 13))
                    .fma(s4, s2.fma(2.0 / 11, 2.0 / 9))
                    .fma(s4, s2.fma(2.0 / 7, 2.0 / 5))
                    .fma(s4, s2.fma(2.0 / 3, 2.0));
            k.fma(broadcast(S, LN2_HIGH + LN2_LOW), series.mul(s))
                    .blend(Double.NEGATIVE_INFINITY, sum.compare(VectorOperators.LT, Double.MIN_NORMAL))
                    .blend(Double.NaN, sum.compare(VectorOperators.LT, 0.0))
                    .blend(
                            sum,
                            sum.compare(VectorOperators.LE, Double.MAX_VALUE).not())
                    .intoArray(m, result + i);
        }
    }
}
