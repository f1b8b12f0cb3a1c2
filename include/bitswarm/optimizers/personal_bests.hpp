#pragma once

#include <bitswarm/core/generation.hpp>

namespace bitswarm {

/// The best that each particle of a swarm has been: memory for an optimizer.
class personal_bests {
public:
    explicit personal_bests(population parents) : members_{std::move(parents)} {}

    /// Takes in where the parents are now, and returns the best of each. A restart forgets them.
    const population& update(const generation& now) {
        for (std::size_t i = 0; i < members_.size(); ++i) {
            if (now.number == 1 || now.parents.fitness(i) > members_.fitness(i)) {
                members_.replace(i, now.parents, i);
            }
        }
        return members_;
    }

    void serialize(archive& state) { state(members_); }

private:
    population members_;
};

} // namespace bitswarm
