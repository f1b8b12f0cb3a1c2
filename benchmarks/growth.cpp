// Time for an evaluation and peak memory of DE/O4 on one generated instance, as a table row. Each
// size needs a process of its own, since a process's peak never falls.
#include <bitswarm/bitswarm.hpp>
#include <bitswarm/problems/sukp.hpp>

#include <cstdio>
#include <sys/resource.h>

namespace bs = bitswarm;

int main(int argc, char** argv) try {
    if (argc != 3) {
        throw std::invalid_argument{"usage: growth SIDE DENSITY"};
    }
    const std::size_t side = std::stoul(argv[1]);
    const auto knapsack =
        bs::sukp::generate({.items = side, .elements = side, .density = std::stod(argv[2])});
    std::size_t entries = 0;
    for (std::size_t item = 0; item < side; ++item) {
        entries += knapsack.elements(item).size();
    }
    const auto found =
        bs::solve<bs::differential_evolution, bs::transfer::o4>(knapsack, {.evaluations = 2000});
    const double each = found.seconds / static_cast<double>(found.evaluations);
    rusage usage{};
    getrusage(RUSAGE_SELF, &usage); // Linux counts kilobytes
    std::printf("| %zu | %zu | %.1f | %.3f | %ld |\n", side, entries, 1e6 * each,
                1e9 * each / static_cast<double>(entries), usage.ru_maxrss / 1024);
} catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
}
