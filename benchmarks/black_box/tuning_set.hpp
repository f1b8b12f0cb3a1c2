// The black-box problems on which defaults are chosen.
#pragma once

#include "tuning_constrained.hpp"
#include "tuning_unconstrained.hpp"

namespace black_box {

inline std::vector<problem> tuning_set(std::uint64_t seed) {
    using namespace tuning;
    return {
        trap(40, stream(seed, 1)),
        royal_road(16, stream(seed, 2)),
        hiff(7, stream(seed, 3)),
        max_sat(150, stream(seed, 4)),
        nk_landscape(100, stream(seed, 5)),
        spin_glass(14, stream(seed, 6)),
        subset_regression(400, 10, stream(seed, 7)),
        partition(80, stream(seed, 8)),
        tree_labelling(2000, stream(seed, 9)),
        linear(10'000, stream(seed, 10)),
        knapsack(250, stream(seed, 11)),
        set_cover<120>(1000, stream(seed, 12)),
        bisection(200, stream(seed, 13)),
        assignment<12>(stream(seed, 14)),
        p_median(120, 12, stream(seed, 15)),
        vertex_cover(100, stream(seed, 16)),
    };
}

} // namespace black_box
