// The three best solutions that are unlike each other, and the best of each size.
#include <bitswarm/bitswarm.hpp>
#include <iostream>
namespace bs = bitswarm;

int main() {
    const auto accuracy = bs::make_problem(8, [](bs::bit_view features) {
        int sum = 0;
        features.for_each_one([&](std::size_t i) { sum += 5 - static_cast<int>(i); });
        return sum;
    });

    bs::best_solutions top{accuracy, 3, 2}; // three, at least two bits apart
    bs::size_front front{accuracy};
    bs::solver{accuracy, {}, bs::front_search{}}.run(top, front);

    for (const auto& [value, bits] : top.solutions()) {
        std::cout << bits << ": " << value << '\n';
    }
    for (const auto& [value, bits] : front.solutions()) {
        std::cout << bits.count() << " features: " << value << '\n';
    }
}
