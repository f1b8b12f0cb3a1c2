// Differential evolution, rand/1/bin (Storn and Price, 1997).
#pragma once

#include <bitswarm/core/generation.hpp>
#include <bitswarm/core/parameters.hpp>
#include <bitswarm/core/per_coordinate.hpp>

namespace bitswarm {

struct differential_evolution {
    double weight = 0.9;    ///< F
    double crossover = 0.3; ///< CR

    static constexpr std::string_view name = "de";
    static constexpr auto parameters() {
        return std::array{parameter{"weight", &differential_evolution::weight, 0, 2},
                          parameter{"crossover", &differential_evolution::crossover, 0, 1}};
    }

    static std::size_t minimum_population() noexcept { return 4; }

    template <class = void> void propose(generation& now) const {
        const auto f = static_cast<float>(weight);
        const auto cr = static_cast<float>(crossover);
        for (std::size_t i = 0; i < now.parents.size(); ++i) {
            const auto others = three_others(now, i);
            const auto a = now.parents.position(others[0]);
            const auto b = now.parents.position(others[1]);
            const auto c = now.parents.position(others[2]);
            const auto parent = now.parents.position(i);
            const auto trial = now.trials.position(i);
            per_coordinate(trial, now.random, [=](auto& at) {
                return math::select(at.uniform() < cr, at(a) + f * (at(b) - at(c)), at(parent));
            });
            const std::size_t j = now.random.below(trial.size()); // one always crosses over
            trial[j] = a[j] + math::rounded_product(f, b[j] - c[j]);
        }
    }

    static void select(generation& now) { now.keep_no_worse(); }

private:
    /// Three members that differ from each other and from `member`.
    static std::array<std::size_t, 3> three_others(generation& now, std::size_t member) {
        std::array<std::size_t, 3> others{member, member, member};
        for (std::size_t& other : others) {
            std::size_t drawn = member;
            while (drawn == member || drawn == others[0] || drawn == others[1]) {
                drawn = now.random.below(now.parents.size());
            }
            other = drawn;
        }
        return others;
    }
};

} // namespace bitswarm
