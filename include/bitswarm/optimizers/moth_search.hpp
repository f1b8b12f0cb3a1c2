// Moth search (Wang, 2016). Equation numbers are those of Feng, An and Gao (2019).
#pragma once

#include <bitswarm/core/generation.hpp>
#include <bitswarm/core/parameters.hpp>
#include <bitswarm/core/per_coordinate.hpp>

namespace bitswarm {

struct moth_search {
    double max_step = 1;         ///< S_max
    double acceleration = 0.618; ///< phi
    double beta = 1.5;           ///< the index of the Levy distribution
    std::size_t elites = 2;
    bool printed_step = false; ///< Eq. (7) as printed, in place of a random Levy step

    static constexpr std::string_view name = "ms";
    static constexpr auto parameters() {
        return std::array{parameter{"max_step", &moth_search::max_step, 0, 1e6},
                          parameter{"acceleration", &moth_search::acceleration, 0.01, 100},
                          parameter{"beta", &moth_search::beta, 1.1, 2},
                          parameter{"elites", &moth_search::elites, 0, 1e6},
                          parameter{"printed_step", &moth_search::printed_step}};
    }

    std::size_t minimum_population() const noexcept { return std::max<std::size_t>(2, elites + 1); }

    template <class = void> void propose(generation& now) const {
        now.parents.sort();
        const std::size_t better_half = (now.parents.size() + 1) / 2;
        const auto t = static_cast<double>(now.number);
        const double alpha = max_step / (t * t); // Eq. (6)
        if (printed_step) {
            fly_as_printed(now, better_half, alpha);
        } else {
            fly_levy(now, better_half, alpha);
        }
        fly_straight(now, better_half);
    }

    template <class = void> void select(generation& now) const { now.keep_all(elites); }

private:
    /// Eq. (5), with the step drawn as in Wang's own program.
    template <class = void> void fly_levy(generation& now, std::size_t count, double alpha) const {
        const math::levy_shape shape{beta};
        const auto scale = static_cast<float>(0.01 * alpha);
        for (std::size_t i = 0; i < count; ++i) {
            const auto moth = now.parents.position(i);
            per_coordinate(now.trials.position(i), now.random,
                           [=](auto& at) { return at(moth) + scale * at.levy(shape); });
        }
    }

    /// Eq. (5) with Eq. (7), which is a density and so always moves a moth upward; s is |x|.
    template <class = void>
    void fly_as_printed(generation& now, std::size_t count, double alpha) const {
        constexpr double pi = std::numbers::pi;
        const auto scale = static_cast<float>(alpha * (beta - 1) * std::tgamma(beta - 1) *
                                              std::sin(pi * (beta - 1) / 2) / pi);
        const auto power = static_cast<float>(-beta);
        for (std::size_t i = 0; i < count; ++i) {
            const auto moth = now.parents.position(i);
            per_coordinate(now.trials.position(i), now.random, [=](auto& at) {
                return at(moth) + scale * math::min(math::pow(math::abs(at(moth)), power),
                                                    0x1p100F); // finite at 0
            });
        }
    }

    /// Eq. (8).
    template <class = void> void fly_straight(generation& now, std::size_t first) const {
        const auto best = now.parents.position(0);
        const auto phi = static_cast<float>(acceleration);
        for (std::size_t i = first; i < now.parents.size(); ++i) {
            const auto moth = now.parents.position(i);
            const auto lambda = static_cast<float>(1 - now.random.uniform());
            per_coordinate(now.trials.position(i), now.random, [=](auto& at) {
                const auto pull = math::select(at.uniform() > 0.5F, phi, 1 / phi);
                return math::flush_tiny(lambda * (at(moth) + pull * (at(best) - at(moth))));
            });
        }
    }
};

} // namespace bitswarm
