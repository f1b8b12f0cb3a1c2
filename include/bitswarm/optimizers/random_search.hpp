// Random search: the control. What an optimizer gains over it is what the optimizer adds to the
// transfer function and the repair.
#pragma once

#include <bitswarm/core/detail/coordinates.hpp>
#include <bitswarm/core/generation.hpp>

namespace bitswarm {

struct random_search {
    static constexpr std::string_view name = "random";

    static void propose(generation& now) {
        for (std::size_t i = 0; i < now.trials.size(); ++i) {
            detail::scatter_position(now.trials.position(i), now.random, now.bound);
        }
    }

    static void select(generation& now) { now.keep_all(); }
};

} // namespace bitswarm
