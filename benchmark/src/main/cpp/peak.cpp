// Prints the gigaflops of one core on independent fused multiply-adds in its widest registers.
#include <chrono>
#include <cstdio>

#ifdef __AVX512F__
constexpr int lanes = 8;
#else
constexpr int lanes = 4;
#endif
using Vector = double __attribute__((vector_size(8 * lanes)));

int main(int argc, char **) {
    constexpr int chains = 12;  // more than the latency times the number of pipes
    constexpr long rounds = 500'000'000;
    const Vector factor = Vector{} + 0.5 * argc, addend = Vector{} + 1.0 * argc;
    Vector sums[chains];
    for (int i = 0; i < chains; i++) sums[i] = addend * double(i + 3);

    const auto start = std::chrono::steady_clock::now();
    for (long round = 0; round < rounds; round++)
#pragma GCC unroll 12
        for (Vector &sum : sums) sum = sum * factor + addend;
    const double seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();

    double checksum = 0;
    for (const Vector &sum : sums)
        for (int lane = 0; lane < lanes; lane++) checksum += sum[lane];
    std::printf("checksum %g\n%.1f\n", checksum, 2e-9 * lanes * chains * rounds / seconds);
}
