// Views of a population, after section 4.2 of Feng, An and Gao: the distribution of its values,
// each member's distance to the best, and a graph of who resembles whom.
#pragma once

#include <bitswarm/core/concepts.hpp>

namespace bitswarm::experiment {

struct member_record {
    std::uint64_t generation = 0;
    std::size_t rank = 0; ///< 0 is the best
    double value = 0;
    std::size_t distance = 0; ///< Hamming distance to the best
    /// The edges of the similarity graph: the ranks of the members that are nearest to this one.
    std::vector<std::size_t> nearest{};
};

/// An observer that records a pair's population after each of the given generations.
class population_recorder {
public:
    explicit population_recorder(std::vector<std::uint64_t> generations)
        : wanted_{std::move(generations)} {}

    template <class Solver> void on_generation(const Solver& search) {
        const std::uint64_t now = search.best().generations;
        if (std::erase(wanted_, now) > 0) {
            record(now, search.members(), detail::direction_of(search.problem()));
        }
    }

    const std::vector<member_record>& records() const noexcept { return records_; }

private:
    void record(std::uint64_t now, population members, direction goal) {
        members.sort();
        for (std::size_t i = 0; i < members.size(); ++i) {
            const double gain = members.fitness(i).gain();
            member_record each{now, i, goal == direction::maximise ? gain : -gain,
                               hamming_distance(members.bits(i), members.bits(0))};
            std::size_t least = SIZE_MAX;
            for (std::size_t j = 0; j < members.size(); ++j) {
                const std::size_t distance = hamming_distance(members.bits(i), members.bits(j));
                if (j != i && distance <= least) {
                    each.nearest.resize(distance < least ? 0 : each.nearest.size());
                    each.nearest.push_back(j);
                    least = distance;
                }
            }
            records_.push_back(std::move(each));
        }
    }

    std::vector<std::uint64_t> wanted_;
    std::vector<member_record> records_;
};

} // namespace bitswarm::experiment
