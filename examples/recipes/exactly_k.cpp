// Five of 41 stops on a line, spaced as widely and evenly as can be.
#include <bitswarm/bitswarm.hpp>
#include <iostream>
namespace bs = bitswarm;

int main() {
    const auto crowding = [](bs::bit_view chosen) {
        std::vector<double> stops;
        chosen.for_each_one([&](std::size_t i) { stops.push_back(static_cast<double>(i)); });
        double sum = 0;
        for (std::size_t i = 1; i < 5; ++i) { // there are always five
            sum += 10 / (stops[i] - stops[i - 1]);
        }
        return sum;
    };
    const auto line = bs::make_problem(41, crowding, bs::direction::minimise);
    std::cout << bs::solve(bs::subject_to(line, bs::exactly(5))) << '\n';
}
