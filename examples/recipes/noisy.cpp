// The number of ones, measured with an error of about 3.
#include <bitswarm/bitswarm.hpp>
#include <iostream>
namespace bs = bitswarm;

int main() {
    bs::random_engine noise{7};
    const auto measured = bs::make_problem(50, [&](bs::bit_view bits) {
        return static_cast<double>(bits.count()) + 10 * (noise.uniform() - 0.5);
    });
    std::cout << bs::solve(bs::noisy(measured)) << '\n';
}
