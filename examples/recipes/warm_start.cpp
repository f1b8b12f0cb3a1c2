// Goes on from a solution that is nearly right.
#include <bitswarm/bitswarm.hpp>
#include <iostream>
namespace bs = bitswarm;

int main() {
    const auto ones = bs::make_problem(1000, [](bs::bit_view bits) { return bits.count(); });
    const bs::bit_vector known{std::string(10, '0') + std::string(990, '1')};
    std::cout << bs::solve(ones, {.evaluations = 2000, .start = {known}}).value << '\n';
}
