// Global-best harmony search (Omran and Mahdavi, 2008). The population is the harmony memory.
#pragma once

#include <bitswarm/core/generation.hpp>
#include <bitswarm/core/parameters.hpp>
#include <bitswarm/core/per_coordinate.hpp>

namespace bitswarm {

struct global_harmony_search {
    double memory_rate = 0.9;  ///< HMCR
    double pitch_rate = 0.3;   ///< PAR
    std::size_t harmonies = 1; ///< improvised in each generation
    /// Take the pitch from a random coordinate of the best, as Omran and Mahdavi do. That suits
    /// coordinates that resemble each other, which the items of a knapsack do not.
    bool random_coordinate = false;

    static constexpr std::string_view name = "ghs";
    static constexpr auto parameters() {
        using self = global_harmony_search;
        return std::array{parameter{"memory_rate", &self::memory_rate, 0, 1},
                          parameter{"pitch_rate", &self::pitch_rate, 0, 1},
                          parameter{"harmonies", &self::harmonies, 1, 1e6},
                          parameter{"random_coordinate", &self::random_coordinate}};
    }

    std::size_t trial_count(std::size_t /*parents*/) const noexcept { return harmonies; }

    template <class = void> void propose(generation& now) const {
        const population& memory = now.parents;
        const auto best = memory.position(memory.best());
        const auto hmcr = static_cast<float>(memory_rate);
        const auto hmcr_and_par = static_cast<float>(memory_rate * pitch_rate);
        const bool anywhere = random_coordinate;
        const auto members = static_cast<float>(memory.size());
        const float width = 2 * now.bound;
        for (std::size_t i = 0; i < now.trials.size(); ++i) {
            per_coordinate(now.trials.position(i), now.random, [=, &memory](auto& at) {
                // One draw chooses the source, and one more serves whichever it is.
                const auto u = at.uniform();
                const auto which = at.uniform();
                const auto remembered = at.of_members(memory, which * members);
                const auto pitch = anywhere ? at.any_of(best) : at(best);
                const auto fresh = (which - 0.5F) * width;
                return math::select(u < hmcr_and_par, pitch,
                                    math::select(u < hmcr, remembered, fresh));
            });
        }
    }

    static void select(generation& now) {
        for (std::size_t i = 0; i < now.trials.size(); ++i) {
            const std::size_t worst = now.parents.worst();
            if (now.trials.fitness(i) > now.parents.fitness(worst)) {
                now.parents.replace(worst, now.trials, i);
            }
        }
    }
};

} // namespace bitswarm
