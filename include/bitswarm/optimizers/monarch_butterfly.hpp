// Monarch butterfly optimization (Wang, Deb and Cui, 2015).
#pragma once

#include <bitswarm/core/generation.hpp>
#include <bitswarm/core/parameters.hpp>
#include <bitswarm/core/per_coordinate.hpp>

namespace bitswarm {

struct monarch_butterfly {
    double migration_ratio = 3.0 / 12; ///< p: the share of land 1
    double migration_period = 1.4;
    double adjusting_rate = 1.0 / 12; ///< BAR
    double max_step = 1;              ///< S_max
    std::size_t elites = 2;

    static constexpr std::string_view name = "mbo";
    static constexpr auto parameters() {
        using self = monarch_butterfly;
        return std::array{parameter{"migration_ratio", &self::migration_ratio, 0.001, 0.999},
                          parameter{"migration_period", &self::migration_period, 0, 100},
                          parameter{"adjusting_rate", &self::adjusting_rate, 0, 1},
                          parameter{"max_step", &self::max_step, 0, 1e6},
                          parameter{"elites", &self::elites, 0, 1e6}};
    }

    /// Neither land may be empty.
    std::size_t minimum_population() const noexcept {
        std::size_t size = elites + 1;
        while (migration_ratio < 1 && first_land(size) >= size) {
            ++size;
        }
        return size;
    }

    template <class = void> void propose(generation& now) const {
        now.parents.sort();
        const std::size_t land_1 = first_land(now.parents.size());
        for (std::size_t i = 0; i < now.parents.size(); ++i) {
            if (i < land_1) {
                migrate(now, now.trials.position(i), land_1);
            } else {
                adjust(now, now.trials.position(i), land_1);
            }
        }
    }

    template <class = void> void select(generation& now) const { now.keep_all(elites); }

private:
    /// ceil(p N), where a product that is whole but for rounding counts as whole.
    std::size_t first_land(std::size_t size) const noexcept {
        const double share = migration_ratio * static_cast<double>(size);
        return static_cast<std::size_t>(std::ceil(share * (1 - 1e-12)));
    }

    template <class = void>
    void migrate(generation& now, std::span<float> butterfly, std::size_t land_1) const {
        const population& all = now.parents;
        const auto p = static_cast<float>(migration_ratio);
        const auto period = static_cast<float>(migration_period);
        const auto size_1 = static_cast<float>(land_1);
        const auto size_2 = static_cast<float>(all.size() - land_1);
        per_coordinate(butterfly, now.random, [=, &all](auto& at) {
            const auto from_land_1 = at.uniform() * period <= p;
            const auto which = at.uniform() * math::select(from_land_1, size_1, size_2);
            return at.of_members(all, math::select(from_land_1, 0, size_1) + math::floor(which));
        });
    }

    template <class = void>
    void adjust(generation& now, std::span<float> butterfly, std::size_t land_1) const {
        const population& all = now.parents;
        const auto best = all.position(0);
        const auto p = static_cast<float>(migration_ratio);
        // One draw makes both choices: beyond p it is uniform again, and is compared with BAR.
        const float p_or_bar = p + math::rounded_product(1 - p, static_cast<float>(adjusting_rate));
        const auto size_1 = static_cast<float>(land_1);
        const auto size_2 = static_cast<float>(all.size() - land_1);
        const auto t = static_cast<double>(now.number);
        const auto alpha = static_cast<float>(max_step / (t * t));
        // A walk of S Cauchy steps is one Cauchy step S times as long.
        const float exponential = -math::log(static_cast<float>(1 - now.random.uniform()));
        const float steps = std::ceil(2 * static_cast<float>(now.planned) * exponential);
        per_coordinate(butterfly, now.random, [=, &all](auto& at) {
            const auto u = at.uniform();
            const auto other = at.of_members(all, size_1 + math::floor(at.uniform() * size_2));
            const auto walk = alpha * (steps * at.cauchy() - 0.5F);
            return math::select(u <= p, at(best), math::select(u > p_or_bar, other + walk, other));
        });
    }
};

} // namespace bitswarm
