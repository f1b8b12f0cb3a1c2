// The (1+1) evolutionary algorithm: mutate the parent, and keep the child if it is no worse. The
// heavy-tailed form is the "fast" one of Doerr, Le, Makhmara and Nguyen (2017).
#pragma once

#include <bitswarm/core/search.hpp>
#include <bitswarm/searches/detail/mutation.hpp>

namespace bitswarm {

namespace detail {

class one_plus_one_searcher {
public:
    one_plus_one_searcher(std::size_t size, double flips, const power_law& strength)
        : rate_{flips / static_cast<double>(size)},
          strength_{strength},
          parent_{size} {}

    void propose(batch& next) {
        do {
            if (next.generations() == 0) {
                next.add_random();
            } else {
                const double rate = rate_ * static_cast<double>(strength_(next.random()));
                flip_some(next.add(parent_), rate, next.random());
            }
        } while (next.wants_more());
    }

    void update(const batch& scored) {
        for (std::size_t i = 0; i < scored.size(); ++i) {
            if (scored.fitness(i) >= fitness_) {
                fitness_ = scored.fitness(i);
                parent_.assign(scored.bits(i));
            }
        }
    }

    void serialize(auto& state) { state(bit_span{parent_}, fitness_); }

private:
    double rate_;
    power_law strength_;
    bit_vector parent_;
    score fitness_;
};

} // namespace detail

struct one_plus_one {
    double flips = 1; ///< each of n bits flips with chance flips / n, and at least one does
    bool heavy_tailed = false; ///< multiply that by a in 1 to n/2, drawn with weight a^-beta
    double beta = 1.5;

    static constexpr std::string_view name = "ea";
    static constexpr auto parameters() {
        return std::array{parameter{"flips", &one_plus_one::flips, 0.01, 1e6},
                          parameter{"heavy_tailed", &one_plus_one::heavy_tailed},
                          parameter{"beta", &one_plus_one::beta, 1.01, 10}};
    }

    detail::one_plus_one_searcher start(const search_context& run) const {
        return {run.size, flips, detail::power_law{heavy_tailed ? run.size / 2 : 1, beta}};
    }
};

} // namespace bitswarm
