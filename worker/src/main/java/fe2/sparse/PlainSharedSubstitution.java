package fe2.sparse;

import static fe2.sparse.Cholesky.SIDES;

/** The substitutions with a shared factor for one problem, side by side. */
final class PlainSharedSubstitution extends SharedSubstitution {
    PlainSharedSubstitution(FactorPattern pattern) {
        super(pattern);
    }

    @Override
    public void solve(double[] factor, double[] memory, int sides, int fourth) {
        for (int pair = 0; pair < first.length; pair++) {
            forward(factor, pair, memory, sides, fourth);
        }
        for (int pair = first.length - 1; pair >= 0; pair--) {
            backward(factor, pair, memory, sides, fourth);
        }
    }

    private void forward(double[] f, int pair, double[] m, int sides, int fourth) {
        int head = start[pair];
        for (int number = 0; number <= SIDES; number++) {
            int side = number < SIDES ? sides + number : fourth;
            double a = m[side + SIDES * rows[first[pair]]] * f[head];
            double b = (m[side + SIDES * rows[second[pair]]] + f[head + 2] * a) * f[head + 1];
            m[side + SIDES * rows[second[pair]]] = b;
            m[side + SIDES * rows[first[pair]]] = a;
            for (int i = second[pair] + 1, at = head + HEAD; i < end[pair]; i++, at += 2) {
                m[side + SIDES * rows[i]] += f[at] * a + f[at + 1] * b;
            }
        }
    }

    private void backward(double[] f, int pair, double[] m, int sides, int fourth) {
        int head = start[pair];
        for (int number = 0; number <= SIDES; number++) {
            int side = number < SIDES ? sides + number : fourth;
            double a = m[side + SIDES * rows[first[pair]]];
            double b = m[side + SIDES * rows[second[pair]]];
            for (int i = second[pair] + 1, at = head + HEAD; i < end[pair]; i++, at += 2) {
                a += f[at] * m[side + SIDES * rows[i]];
                b += f[at + 1] * m[side + SIDES * rows[i]];
            }
            b *= f[head + 1];
            m[side + SIDES * rows[second[pair]]] = b;
            m[side + SIDES * rows[first[pair]]] = (a + f[head + 2] * b) * f[head];
        }
    }
}
