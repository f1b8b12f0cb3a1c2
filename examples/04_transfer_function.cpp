// A transfer function of one's own: measured in a line each, then used like a built-in one.
#include <bitswarm/bitswarm.hpp>
#include <iostream>
namespace bs = bitswarm;

struct softsign {
    double operator()(double x) const { return 0.5 + 2 * x / (1 + 4 * std::abs(x)); }
};

int main() {
    std::cout << "positions a second: " << bs::transfer::throughput(softsign{}) << '\n';
    std::cout << "the same for S1: " << bs::transfer::throughput(bs::transfer::s1{}) << '\n';
    std::cout << "share of ones: " << bs::transfer::share_of_ones(softsign{}) << '\n';
    std::cout << "gap to S1: " << bs::transfer::largest_error(softsign{}, bs::transfer::s1{})
              << '\n';

    const auto ones = bs::make_problem(40, [](bs::bit_view bits) { return bits.count(); });
    for (const bs::rule rule : {bs::rule::standard, bs::rule::threshold}) {
        const auto best = bs::solve<bs::binary_particle_swarm, softsign>(ones, {.rule = rule});
        std::cout << to_string(rule) << ": " << best.value << '\n';
    }
}
