// Four jobs, each for one of three machines. Bit 3 j + m puts job j on machine m.
#include <bitswarm/bitswarm.hpp>
#include <iostream>
namespace bs = bitswarm;

int main() {
    const std::array hours{2, 5, 4, 1, 3, 6, 3, 7, 4, 2, 9, 5};
    const auto total = [&](bs::bit_view plan) {
        int sum = 0;
        plan.for_each_one([&](std::size_t i) { sum += hours[i]; });
        return sum;
    };
    const auto plans = bs::subject_to(bs::make_problem(12, total, bs::direction::minimise),
                                      bs::exactly(1).in_groups_of(3),     // a machine for each job
                                      bs::at_most(2).among({0, 3, 6, 9}), // two jobs on machine 0
                                      bs::forced_off({8}));
    std::cout << bs::solve(plans) << '\n';
}
