// The univariate marginal distribution algorithm, UMDA, of Mühlenbein and Paass (1996): sample each
// bit on its own, and take its next chance of a one from the best samples. The chances stay within
// 1/n of 0 and 1. When the samples stop improving, it starts again with half as many more.
#pragma once

#include <bitswarm/core/search.hpp>
#include <bitswarm/searches/detail/bit_chances.hpp>
#include <bitswarm/searches/detail/bit_order.hpp>
#include <bitswarm/searches/detail/solution_pool.hpp>

namespace bitswarm {

namespace detail {

class marginals_searcher {
public:
    marginals_searcher(std::size_t size, std::size_t samples, double selected)
        : chances_{size},
          samples_{size},
          wanted_{samples},
          selected_{selected} {}

    void propose(batch& next) const {
        do {
            chances_.sample(next.add(), next.random());
        } while (next.wants_more());
    }

    void update(const batch& scored) {
        for (std::size_t i = 0; i < scored.size(); ++i) {
            samples_.set(samples_.size(), scored.bits(i), scored.fitness(i));
        }
        if (samples_.size() >= wanted_) {
            estimate();
            samples_.clear();
        }
    }

    void serialize(auto& state) { state(chances_, samples_, wanted_, record_, idle_); }

private:
    static constexpr std::size_t patience = 8;        // estimates
    static constexpr std::size_t most_samples = 4096; // that restarts lead to

    [[gnu::noinline]] void estimate() {
        const auto share =
            static_cast<std::size_t>(selected_ * static_cast<double>(samples_.size()));
        const std::size_t chosen = std::max<std::size_t>(share, 1);
        const index_list order = best_first(chosen);
        const score& last = samples_.fitness(order[chosen - 1]);
        idle_ = last > record_ ? 0 : idle_ + 1;
        record_ = std::max(record_, last);
        if (idle_ >= patience) {
            wanted_ += wanted_ < most_samples ? wanted_ / 2 : 0;
            idle_ = 0;
            record_ = {};
            return chances_.reset();
        }
        index_list ones(samples_.length());
        for (std::size_t i = 0; i < chosen; ++i) {
            samples_.bits(order[i]).for_each_one([&](std::size_t bit) { ++ones[bit]; });
        }
        chances_.assign(ones, chosen);
    }

    /// By value if at least `chosen` are feasible, and else by violation.
    index_list best_first(std::size_t chosen) const {
        std::size_t feasible = 0;
        for (std::size_t i = 0; i < samples_.size(); ++i) {
            feasible += samples_.fitness(i).violation() == 0 ? 1U : 0U;
        }
        std::vector<double> keys(samples_.size());
        for (std::size_t i = 0; i < samples_.size(); ++i) {
            const score& own = samples_.fitness(i);
            keys[i] = feasible < chosen ? -own.violation()
                                        : (own.violation() == 0 ? own : score{}).gain();
        }
        return by_falling_key(keys, keys.size());
    }

    bit_chances chances_;
    solution_pool samples_;
    std::size_t wanted_;
    double selected_;
    score record_;         // of the worst selected sample, since the last restart
    std::size_t idle_ = 0; // estimates since that rose
};

} // namespace detail

struct univariate_marginals {
    std::size_t samples = 60; ///< for each estimate, until the first restart
    double selected = 0.3;    ///< the share of them that the estimate is made from

    static constexpr std::string_view name = "umda";
    static constexpr auto parameters() {
        return std::array{parameter{"samples", &univariate_marginals::samples, 2, 1e6},
                          parameter{"selected", &univariate_marginals::selected, 0.001, 1}};
    }

    detail::marginals_searcher start(const search_context& run) const {
        return {run.size, samples, selected};
    }
};

} // namespace bitswarm
