// Time for an evaluation and peak memory at one size, as a table row. Each size needs a process of
// its own, since a process's peak never falls.
#include <bitswarm/bitswarm.hpp>
#include <bitswarm/problems/sukp.hpp>

#include <cstdio>
#include <sys/resource.h>

namespace bs = bitswarm;

namespace {

template <class V> void print_costs(const bs::result<V>& found, std::size_t units) {
    const double each = found.seconds / static_cast<double>(found.evaluations);
    rusage usage{};
    getrusage(RUSAGE_SELF, &usage); // Linux counts kilobytes
    std::printf("| %zu | %.2f | %.3f | %ld |\n", units, 1e6 * each,
                1e9 * each / static_cast<double>(units), usage.ru_maxrss / 1024);
}

void measure_pair(std::size_t side, double density) {
    const auto knapsack = bs::sukp::generate({.items = side, .elements = side, .density = density});
    std::size_t entries = 0;
    for (std::size_t item = 0; item < side; ++item) {
        entries += knapsack.elements(item).size();
    }
    std::printf("| %zu ", side);
    print_costs(
        bs::solve<bs::differential_evolution, bs::transfer::o4>(knapsack, {.evaluations = 2000}),
        entries);
}

/// The objective costs next to nothing, and the run is long enough for every method to have turns.
void measure_default(std::size_t size) {
    const auto blocks = bs::make_problem(size, [](bs::bit_view bits) {
        std::uint64_t sum = 0;
        for (const std::uint64_t word : bits.words()) {
            sum += (word * 0x9e3779b97f4a7c15) >> 56;
        }
        return sum;
    });
    print_costs(bs::solve(blocks, {.evaluations = 20'000 + 50 * size}), size);
}

} // namespace

int main(int argc, char** argv) try {
    if (argc != 2 && argc != 3) {
        throw std::invalid_argument{"usage: growth SIDE DENSITY, or growth BITS"};
    }
    argc == 3 ? measure_pair(std::stoul(argv[1]), std::stod(argv[2]))
              : measure_default(std::stoul(argv[1]));
} catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
}
