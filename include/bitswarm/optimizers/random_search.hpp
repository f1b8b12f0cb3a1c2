// Random search: the control. What an optimizer gains over it is what the optimizer adds to the
// transfer function and the repair.
#pragma once

#include <bitswarm/core/generation.hpp>
#include <bitswarm/core/per_coordinate.hpp>

namespace bitswarm {

struct random_search {
    static constexpr std::string_view name = "random";

    template <class = void> static void propose(generation& now) {
        for (std::size_t i = 0; i < now.trials.size(); ++i) {
            per_coordinate(now.trials.position(i), now.random,
                           [bound = now.bound](auto& at) { return at.within(bound); });
        }
    }

    template <class = void> static void select(generation& now) { now.keep_all(); }
};

} // namespace bitswarm
