// Sensors that watch as many of 16 rooms as a budget allows.
#include <bitswarm/bitswarm.hpp>
#include <iostream>
namespace bs = bitswarm;

int main() {
    const std::array<unsigned, 6> watched{0x000f, 0x00ff, 0x0ff0,
                                          0xf000, 0xff00, 0x8181}; // a bit a room
    const std::vector<double> prices{2, 6, 5, 2.5, 5, 1};
    const auto rooms = bs::make_problem(6, [&](bs::bit_view bought) {
        unsigned seen = 0;
        bought.for_each_one([&](std::size_t i) { seen |= watched[i]; });
        return std::popcount(seen);
    });
    std::cout << bs::solve(bs::subject_to(rooms, bs::budget(prices, 10))) << '\n';
}
