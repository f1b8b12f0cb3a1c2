// Ten bits of 5,000 are worth having, and every other costs a little.
#include <bitswarm/bitswarm.hpp>
#include <iostream>
namespace bs = bitswarm;

int main() {
    const auto gain = bs::make_problem(5000, [](bs::bit_view bits) {
        int sum = 0;
        bits.for_each_one([&](std::size_t i) { sum += i % 500 == 0 ? 100 : -1; });
        return sum;
    });
    std::cout << "default: " << bs::solve(gain).value << '\n';

    using de = bs::differential_evolution;
    std::cout << "a pair: " << bs::solve<de, bs::transfer::o4>(gain, {.first_ones = 0.002}).value
              << '\n';
}
