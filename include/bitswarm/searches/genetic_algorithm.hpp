// The steady-state genetic algorithm of Chu and Beasley (1998): two tournaments choose the parents,
// their child is made by uniform crossover and mutation, and it replaces the worst member unless
// the population holds it already.
#pragma once

#include <bitswarm/core/search.hpp>
#include <bitswarm/searches/detail/mutation.hpp>
#include <bitswarm/searches/detail/solution_pool.hpp>

namespace bitswarm {

namespace detail {

class genetic_searcher {
public:
    genetic_searcher(std::size_t size, std::size_t members, std::size_t tournament, double flips)
        : members_{size},
          capacity_{members},
          tournament_{tournament},
          rate_{flips / static_cast<double>(size)} {}

    void propose(batch& next) {
        do {
            if (born_ + next.size() < capacity_ || !has_members()) {
                next.add_random();
            } else {
                breed(next);
            }
        } while (next.wants_more());
    }

    bool has_members() const noexcept { return members_.size() > 0; }

    /// Adds one child. There must be members.
    void breed(batch& next) const {
        const bit_view mother = select(next.random());
        const bit_view father = select(next.random());
        const bit_span child = next.add(mother);
        for (std::size_t w = 0; w < child.words().size(); ++w) {
            child.words()[w] ^= (mother.words()[w] ^ father.words()[w]) & next.random()();
        }
        flip_each(child, rate_, next.random());
    }

    void update(const batch& scored) {
        for (std::size_t i = 0; i < scored.size(); ++i, ++born_) {
            if (!members_.contains(scored.bits(i))) {
                const std::size_t place = members_.size() < capacity_ ? members_.size() : worst();
                members_.set(place, scored.bits(i), scored.fitness(i));
            }
        }
    }

    void serialize(auto& state) { state(members_, born_); }

private:
    bit_view select(random_engine& random) const noexcept {
        std::size_t winner = random.below(members_.size());
        for (std::size_t round = 1; round < tournament_; ++round) {
            const std::size_t rival = random.below(members_.size());
            winner = members_.fitness(rival) > members_.fitness(winner) ? rival : winner;
        }
        return members_.bits(winner);
    }

    std::size_t worst() const noexcept {
        std::size_t found = 0;
        for (std::size_t i = 1; i < members_.size(); ++i) {
            found = members_.fitness(i) < members_.fitness(found) ? i : found;
        }
        return found;
    }

    solution_pool members_;
    std::size_t capacity_;
    std::size_t tournament_;
    double rate_;
    std::uint64_t born_ = 0;
};

} // namespace detail

/// It has as many members as the option `population` says.
struct genetic_algorithm {
    std::size_t tournament = 2; ///< members of which the best becomes a parent
    double flips = 1;           ///< each of a child's n bits flips with chance flips / n

    static constexpr std::string_view name = "ga";
    static constexpr auto parameters() {
        return std::array{parameter{"tournament", &genetic_algorithm::tournament, 1, 1e6},
                          parameter{"flips", &genetic_algorithm::flips, 0.01, 1e6}};
    }

    detail::genetic_searcher start(const search_context& run) const {
        return {run.size, run.options.population, tournament, flips};
    }
};

} // namespace bitswarm
