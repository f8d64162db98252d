// What both baselines share: a lattice with its matrix for CHOLMOD, van Genuchten's law, and a clock.
#pragma once
#include <cholmod.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <fstream>
#include <map>
#include <sstream>
#include <string>
#include <vector>

using Vec = std::array<double, 3>;

struct Conduit {
    int from, to;  // -1 is the pinned node
    Vec span;
    double length, area, darcy, alpha;
    int slot[3];  // matrix entries (from, from), (to, to), (from, to)
};

static std::vector<std::vector<double>> readCsv(const std::string &path) {
    std::ifstream in(path);
    std::vector<std::vector<double>> rows;
    std::string line, cell;
    for (std::getline(in, line); std::getline(in, line);) {
        rows.emplace_back();
        for (std::istringstream cells(line); std::getline(cells, cell, ',');) rows.back().push_back(std::stod(cell));
    }
    return rows;
}

// CHOLMOD asks OpenMP for four threads in each small loop, whatever the machine. Even when limited to one, OpenMP makes system calls
// there that can take more time than the factorization. This takes the place of its entry, and runs the loop at once.
extern "C" void GOMP_parallel(void (*loop)(void *), void *data, unsigned, unsigned) { loop(data); }

static double now() { return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count(); }

// Returns a conduit's conductivity at a pressure, and the slope of its logarithm.
static std::pair<double, double> vanGenuchten(const Conduit &c, double p) {
    const double m = 0.55, x = p / c.alpha, s = std::pow(x, 1 / (1 - m)), z = std::pow(1 + s, -m), t = s / x * z;
    return {c.darcy * std::sqrt(z) * (1 - t) * (1 - t), -m / (1 - m) / (p * (1 + s)) * (s / 2 + 2 * t / (1 - t))};
}

struct Lattice {
    int n;  // the nodes but the pinned one
    double volume;
    std::vector<Conduit> conduits;
    cholmod_common common;
    cholmod_sparse *A;
    cholmod_dense *B, *X = nullptr, *Y = nullptr, *E = nullptr;
    cholmod_factor *L = nullptr;

    Lattice(const std::string &folder, double cell, int sides) : volume(cell * cell * cell) {
        const auto nodes = readCsv(folder + "/nodes.csv");
        if (nodes.empty()) std::fprintf(stderr, "no nodes in %s\n", folder.c_str()), std::exit(2);
        n = nodes.size() - 1;
        std::map<std::pair<int, int>, int> slots;  // (column, row) of the upper triangle
        auto entries = [](const Conduit &c) {
            return std::array<std::pair<int, int>, 3>{{{c.from, c.from}, {c.to, c.to}, {std::max(c.from, c.to), std::min(c.from, c.to)}}};
        };
        for (const auto &r : readCsv(folder + "/conduits.csv")) {
            Conduit c{int(r[0]) - 1, int(r[1]) - 1, {}, 0, r[5], 1000 * r[6] / 8.9e-4, r[7], {}};
            for (int d = 0; d < 3; d++) c.span[d] = nodes[c.to + 1][d + 1] + r[2 + d] * cell - nodes[c.from + 1][d + 1];
            c.length = std::hypot(c.span[0], c.span[1], c.span[2]);
            for (auto e : entries(c)) if (e.second >= 0) slots[e] = 0;
            conduits.push_back(c);
        }
        cholmod_start(&common);
        common.nmethods = 3;  // the better of AMD and METIS
        A = cholmod_allocate_sparse(n, n, slots.size(), 1, 1, 1, CHOLMOD_REAL, &common);
        B = cholmod_zeros(n, sides, CHOLMOD_REAL, &common);
        int filled = 0;
        static_cast<int *>(A->p)[0] = 0;
        for (auto &[entry, slot] : slots) {
            static_cast<int *>(A->i)[slot = filled++] = entry.second;
            static_cast<int *>(A->p)[entry.first + 1] = filled;
        }
        for (auto &c : conduits)
            for (int k = 0; k < 3; k++) c.slot[k] = entries(c)[k].second < 0 ? -1 : slots[entries(c)[k]];
    }

    // Orders and analyses for one of CHOLMOD's two methods.
    void analyse(int method) {
        common.supernodal = method;
        L = cholmod_analyze(A, &common);
    }

    void clear() {
        std::fill_n(static_cast<double *>(A->x), A->nzmax, 0);
        std::fill_n(static_cast<double *>(B->x), B->nzmax, 0);
    }

    // Adds a conductance to the matrix, and its loads to the first three sides, which are those of the correctors.
    void add(const Conduit &c, double conductance) {
        for (int k = 0; k < 3; k++) if (c.slot[k] >= 0) static_cast<double *>(A->x)[c.slot[k]] += k < 2 ? conductance : -conductance;
        for (int d = 0; d < 3; d++) load(c, d, conductance * c.span[d]);
    }

    void load(const Conduit &c, int side, double flow) {
        if (c.from >= 0) static_cast<double *>(B->x)[side * n + c.from] += flow;
        if (c.to >= 0) static_cast<double *>(B->x)[side * n + c.to] -= flow;
    }

    // Factorizes, and returns the solutions, one side after another.
    const double *solve() {
        cholmod_factorize(A, L, &common);
        cholmod_solve2(CHOLMOD_A, L, B, nullptr, &X, nullptr, &Y, &E, &common);
        return static_cast<double *>(X->x);
    }

    static double drop(const Conduit &c, const double *side) { return (c.to < 0 ? 0 : side[c.to]) - (c.from < 0 ? 0 : side[c.from]); }

    // Returns the drops that the three unit gradients cause.
    Vec drops(const Conduit &c, const double *correctors) const {
        return {c.span[0] + drop(c, correctors), c.span[1] + drop(c, correctors + n), c.span[2] + drop(c, correctors + 2 * n)};
    }
};
