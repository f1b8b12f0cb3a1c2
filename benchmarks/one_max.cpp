// The smallest program with a pair, whose time to compile is measured.
#include <bitswarm/bitswarm.hpp>
#include <iostream>
namespace bs = bitswarm;

struct one_max {
    std::size_t size() const { return 64; }
    double evaluate(bs::bit_view bits) const { return static_cast<double>(bits.count()); }
};

int main() {
    const auto best = bs::solve<bs::differential_evolution, bs::transfer::o4>(
        one_max{}, {.seed = 1, .target = 64});
    std::cout << best.bits << " after " << best.evaluations << " evaluations\n";
}
