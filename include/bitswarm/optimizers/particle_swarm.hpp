// Particle swarm optimization with inertia. The position is what is decoded.
#pragma once

#include <bitswarm/core/parameters.hpp>
#include <bitswarm/core/per_coordinate.hpp>
#include <bitswarm/optimizers/personal_bests.hpp>

namespace bitswarm {

namespace detail {
struct swarm_memory {
    personal_bests bests;
    population velocities;
    void serialize(archive& state) { state(bests, velocities); }
};
} // namespace detail

struct particle_swarm {
    double inertia = 0.3; ///< W
    double cognitive = 1; ///< C1
    double social = 1;    ///< C2

    static constexpr std::string_view name = "pso";
    static constexpr auto parameters() {
        return std::array{parameter{"inertia", &particle_swarm::inertia, 0, 2},
                          parameter{"cognitive", &particle_swarm::cognitive, 0, 10},
                          parameter{"social", &particle_swarm::social, 0, 10}};
    }

    static detail::swarm_memory make_memory(const population& parents) {
        return {personal_bests{parents}, {parents.size(), parents.dimension()}};
    }

    template <class = void> void propose(generation& now, detail::swarm_memory& memory) const {
        const population& bests = memory.bests.update(now);
        const auto global_best = bests.position(bests.best());
        const auto w = now.number == 1 ? 0.0F : static_cast<float>(inertia); // they start at rest
        const auto c1 = static_cast<float>(cognitive);
        const auto c2 = static_cast<float>(social);
        const float top_speed = 2 * now.bound;
        for (std::size_t i = 0; i < now.parents.size(); ++i) {
            const auto x = now.parents.position(i);
            const auto own_best = bests.position(i);
            const auto velocity = memory.velocities.position(i);
            per_coordinate(now.trials.position(i), now.random, [=](auto& at) {
                const auto to_own = c1 * at.uniform() * (at(own_best) - at(x));
                const auto to_global = c2 * at.uniform() * (at(global_best) - at(x));
                const auto v = math::flush_tiny(
                    math::clamp(w * at(velocity) + to_own + to_global, -top_speed, top_speed));
                at.store(velocity, v);
                return at(x) + v;
            });
        }
    }

    template <class = void> static void select(generation& now) { now.keep_all(); }
};

} // namespace bitswarm
