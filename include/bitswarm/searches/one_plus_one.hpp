// The (1+1) evolutionary algorithm: mutate the parent, and keep the child if it is no worse. The
// heavy-tailed form is the "fast" one of Doerr, Le, Makhmara and Nguyen (2017).
#pragma once

#include <bitswarm/core/search.hpp>
#include <bitswarm/math/functions.hpp>
#include <bitswarm/searches/detail/mutation.hpp>

#include <boost/random/discrete_distribution.hpp>

namespace bitswarm {

namespace detail {

template <class Policy> class one_plus_one_searcher {
public:
    one_plus_one_searcher(const Policy& given, std::size_t size)
        : rate_{given.flips / static_cast<double>(size)},
          parent_{size} {
        std::vector<double> weights;
        for (std::size_t a = 1; a == 1 || (given.heavy_tailed && a <= size / 2); ++a) {
            weights.push_back(math::pow(static_cast<double>(a), -given.beta));
        }
        strength_ = decltype(strength_){weights.begin(), weights.end()};
    }

    void propose(batch& next) {
        do {
            if (next.generations() == 0) {
                next.add_random();
            } else {
                const double rate = rate_ * static_cast<double>(1 + strength_(next.random()));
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

    void serialize(archive& state) { state(bit_span{parent_}, fitness_); }

private:
    double rate_;
    boost::random::discrete_distribution<std::uint32_t, decltype(Policy::beta)> strength_;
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

    template <class Self = one_plus_one> // a template, so that only its users compile it
    detail::one_plus_one_searcher<Self> start(const search_context& run) const {
        return {*this, run.size};
    }
};

} // namespace bitswarm
