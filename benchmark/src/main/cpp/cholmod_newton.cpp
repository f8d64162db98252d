// The speed to beat for a nonlinear RVE: Newton's method in C++ on CHOLMOD, with Forchheimer's inertia on van Genuchten's law.
// Each point starts from its last solution, carried to the new state to first order. It ends as soon as the flux is right
// to 1e-8, and the tangent and the sensitivity to 1e-4. The cold start of each point is not timed.
//
//   g++ -O3 -march=native -I/usr/include/suitesparse cholmod_newton.cpp -lcholmod -o cholmod_newton
//   ./cholmod_newton FOLDER CELL SECONDS STATES.csv
//
// STATES.csv has a heading, and then the number of a point, its pressure and its gradient in each row. For each of CHOLMOD's two
// methods, the program prints the answer to the last row with all digits right, and last the better rate.
#include "lattice.h"

// The sides: the three correctors, the fluctuation's slope against the pressure, and Newton's step or the fluctuation.
enum { SLOPE = 3, FLUCTUATION, SIDES };

struct Point {
    std::vector<double> state, sides;
};

int main(int argc, char **argv) {
    if (argc != 5) return std::fprintf(stderr, "usage: cholmod_newton FOLDER CELL SECONDS STATES\n"), 2;
    Lattice rve(argv[1], std::stod(argv[2]), SIDES);
    const auto states = readCsv(argv[4]);
    const int n = rve.n, count = rve.conduits.size();
    const double inertia = 3e20 / 1000;
    std::vector<double> viscous(count), rate(count), flow(count), tangent(count), slope(count), u(n);
    long factorizations = 0;

    // The tolerance is that of the gradients. The error of the flux is its square.
    auto solve = [&](Point &point, const std::vector<double> &state, double tolerance) {
        const double *a = &state[2];
        for (int i = 0; i < count; i++) std::tie(viscous[i], rate[i]) = vanGenuchten(rve.conduits[i], state[1]);
        std::fill(u.begin(), u.end(), 0);
        for (int side = 0; side < SIDES && !point.sides.empty(); side++) {
            const int number = side == SLOPE ? 1 : 2 + side;
            const double weight = side == FLUCTUATION ? 1 : state[number] - point.state[number];
            for (int node = 0; node < n; node++) u[node] += weight * point.sides[side * n + node];
        }
        const double *x;
        for (bool converged = false; !converged; factorizations++) {
            rve.clear();
            double power = 0, decrement = 0;
            for (int i = 0; i < count; i++) {
                const Conduit &c = rve.conduits[i];
                const double drop = a[0] * c.span[0] + a[1] * c.span[1] + a[2] * c.span[2] + rve.drop(c, u.data()), g = drop / c.length;
                const double root = std::sqrt(0.25 + inertia * viscous[i] * viscous[i] * std::abs(g));
                flow[i] = c.area * viscous[i] * g / (0.5 + root);
                tangent[i] = c.area / c.length * viscous[i] / (2 * root);
                slope[i] = flow[i] * rate[i] / (2 * root);
                power += flow[i] * drop;
                rve.add(c, tangent[i]), rve.load(c, SLOPE, slope[i]), rve.load(c, FLUCTUATION, flow[i]);
            }
            x = rve.solve();
            for (int node = 0; node < n; node++) decrement += x[FLUCTUATION * n + node] * static_cast<double *>(rve.B->x)[FLUCTUATION * n + node];
            // Far from the solution, a whole step would swing about it.
            const double share = decrement > 1e-3 * power ? 0.7 : 1;
            for (int node = 0; node < n; node++) u[node] += share * x[FLUCTUATION * n + node];
            converged = decrement <= tolerance * tolerance * power;
        }
        point.state = state;
        point.sides.assign(x, x + FLUCTUATION * n);
        point.sides.insert(point.sides.end(), u.begin(), u.end());
        std::array<double, 15> sums{};
        for (int i = 0; i < count; i++) {
            const Vec drop = rve.drops(rve.conduits[i], x);
            for (int k = 0; k < 9; k++) sums[k] += tangent[i] * drop[k / 3] * drop[k % 3];
            for (int d = 0; d < 3; d++) sums[9 + d] -= flow[i] * drop[d], sums[12 + d] -= slope[i] * drop[d];
        }
        for (double &sum : sums) sum /= rve.volume;
        return sums;
    };

    double best = 0;
    for (int method : {CHOLMOD_SIMPLICIAL, CHOLMOD_SUPERNODAL}) {
        rve.analyse(method);
        Point cold;
        std::printf("tangent, flux and sensitivity:");
        for (double entry : solve(cold, states.back(), 1e-10)) std::printf(" %.17g", entry);
        std::printf("\n");
        std::map<int, Point> points;
        double elapsed = 0, checksum = 0;
        long solves = 0, timed = 0;
        for (size_t row = 0; row + 1 < states.size() && elapsed < std::stod(argv[3]); row++) {
            Point &point = points[states[row][0]];
            const bool warm = !point.sides.empty();
            const double start = now();
            const long before = factorizations;
            for (double sum : solve(point, states[row], 5e-5)) checksum += sum;
            if (warm) elapsed += now() - start, solves++, timed += factorizations - before;
        }
        std::printf("%s: %.2f factorizations for a solve, checksum %.3g, %.1f solves/s\n",
                    method == CHOLMOD_SIMPLICIAL ? "simplicial" : "supernodal", double(timed) / solves, checksum, solves / elapsed);
        best = std::max(best, solves / elapsed);
    }
    std::printf("%.1f\n", best);
}
