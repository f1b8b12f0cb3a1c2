// pagmo2 on the same work, with the same parameters, population and budget.
#include "speed.hpp"
#include "support/plain.hpp"

#include <pagmo/algorithms/de.hpp>
#include <pagmo/algorithms/pso.hpp>
#include <pagmo/population.hpp>
#include <pagmo/problem.hpp>

namespace {

constexpr unsigned members = 20;
constexpr unsigned moves = 499;

struct boxed {
    static std::pair<pagmo::vector_double, pagmo::vector_double> get_bounds() {
        return {pagmo::vector_double(500, -5), pagmo::vector_double(500, 5)};
    }
};

struct pagmo_one_max : boxed {
    static pagmo::vector_double fitness(const pagmo::vector_double& x) {
        return {-static_cast<double>(
            std::count_if(x.begin(), x.end(), [](double each) { return each >= 0; }))};
    }
};

struct pagmo_knapsack : boxed {
    static pagmo::vector_double fitness(const pagmo::vector_double& x) {
        static plain::greedy_repair<> repair{standard_knapsack()};
        static std::vector<char> bits(500);
        std::transform(x.begin(), x.end(), bits.begin(),
                       [](double each) { return each >= 0 ? 1 : 0; });
        return {-static_cast<double>(repair(bits))};
    }
};

template <class Problem, class Algorithm>
bool time_pagmo(const std::string& work, Algorithm algorithm) {
    return time_it(work + "|pagmo2", members * (moves + 1), [algorithm, seed = 0U]() mutable {
        const auto evolved = algorithm.evolve(pagmo::population{Problem{}, members, ++seed});
        if (evolved.get_problem().get_fevals() != std::uint64_t{members} * (moves + 1)) {
            throw std::logic_error{"pagmo did not spend the whole budget"};
        }
        return evolved.champion_f()[0];
    });
}

[[maybe_unused]] const bool pagmo_registered = [] {
    const pagmo::de rand_1_bin{moves, 0.9, 0.3, 7, 0, 0, 1};
    const pagmo::pso global_best{moves, 0.3, 1, 1, 1, 1, 1, 4, false, 1};
    return time_pagmo<pagmo_one_max>("OneMax evaluation, de", rand_1_bin) &&
           time_pagmo<pagmo_one_max>("OneMax evaluation, pso", global_best) &&
           time_pagmo<pagmo_knapsack>("SUKP evaluation in a whole run, de/o4", rand_1_bin);
}();

} // namespace
