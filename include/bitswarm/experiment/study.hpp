// What to run: every algorithm on every instance, a number of times.
#pragma once

#include <bitswarm/core/any_optimizer.hpp>
#include <bitswarm/core/any_transfer.hpp>
#include <bitswarm/core/solver.hpp>
#include <bitswarm/experiment/detail/rows.hpp>

#include <any>
#include <functional>

namespace bitswarm {

namespace detail {

struct study_access;

/// A local-search policy of any type, or none.
class chosen_local_search {
public:
    template <class L = no_local_search>
    requires(!std::is_same_v<L, chosen_local_search>) chosen_local_search(L given = {})
        : policy_{checked(given)},
          name_{name_of(given)},
          settings_{settings_of(given)} {}

    template <class L> const L* as() const noexcept { return std::any_cast<L>(&policy_); }
    std::string name() const { return name_; }
    std::vector<setting> settings() const { return settings_; }

private:
    std::any policy_;
    std::string name_;
    std::vector<setting> settings_;
};

} // namespace detail

namespace experiment {

struct algorithm {
    any_optimizer optimizer;
    any_transfer transfer;
    std::string variant{}; ///< tells apart algorithms that differ only in their settings
    // Where these are empty, the study's options hold.
    std::optional<bitswarm::rule> rule{};
    std::optional<std::size_t> population{};
    std::optional<bool> write_back{};
    detail::chosen_local_search local_search{}; ///< a policy, such as `tabu_search{}`

    /// Such as "de/o4", "de/o4+tabu" or "de/s2 flip".
    std::string name() const {
        return detail::concat(
            optimizer.name(), "/", transfer.name(),
            local_search.as<no_local_search>() != nullptr ? "" : "+" + local_search.name(),
            variant.empty() ? "" : " ", variant);
    }
};

/// Every optimizer with every transfer function.
inline std::vector<algorithm> grid(const std::vector<any_optimizer>& optimizers,
                                   const std::vector<any_transfer>& transfers) {
    std::vector<algorithm> all;
    for (const any_optimizer& optimizer : optimizers) {
        for (const any_transfer& transfer : transfers) {
            all.push_back({optimizer, transfer});
        }
    }
    return all;
}

/// A named problem of any type.
class instance {
public:
    template <class P>
    instance(std::string label, P problem)
        : instance{std::move(label), std::move(problem), std::tuple<no_local_search>{}} {}

    /// An instance that algorithms with these kinds of local search can run on too.
    template <class... LocalSearches, class P> static instance with(std::string label, P problem) {
        return {std::move(label), std::move(problem),
                std::tuple<no_local_search, LocalSearches...>{}};
    }

    const std::string& name() const noexcept { return name_; }

    /// This instance's own budget, for a study whose options set no limit.
    std::optional<std::uint64_t> generations{};

private:
    friend detail::study_access;
    using runner = std::function<std::optional<detail::run_rows>(
        const algorithm&, const options&, const detail::run_label&, population_recorder&)>;

    template <class P, class... L>
    instance(std::string label, P problem, std::tuple<L...> /*kinds*/)
        : name_{std::move(label)},
          size_{static_cast<std::size_t>(problem.size())},
          goal_{detail::direction_of(problem)},
          checksum_{fingerprint(problem)} {
        static_assert(detail::diagnose_problem<P>());
        const auto shared = std::make_shared<const P>(std::move(problem));
        (runners_.emplace_back(
             [](const algorithm& method) { return method.local_search.as<L>() != nullptr; },
             runner_for<L>(shared)),
         ...);
    }

    template <class L, class P> static runner runner_for(std::shared_ptr<const P> problem) {
        return [problem](const algorithm& method, const options& given,
                         const detail::run_label& label, population_recorder& recorder) {
            solver<P, any_transfer, any_optimizer, L> search{
                *problem, given, method.optimizer, method.transfer, *method.local_search.as<L>()};
            const auto& found = search.run(recorder);
            return found.reason == stop_reason::requested
                       ? std::nullopt
                       : std::optional{detail::rows_of(label, found, recorder.records())};
        };
    }

    /// The problem's `checksum()`, or else a hash of its values at a few fixed solutions.
    template <class P> static std::uint64_t fingerprint(const P& problem) {
        if constexpr (requires { problem.checksum(); }) {
            return problem.checksum();
        } else {
            auto scratch = detail::make_scratch(problem);
            random_engine random{1};
            bit_vector bits{static_cast<std::size_t>(problem.size())};
            detail::hasher sum;
            for (int sample = 0; sample < 4; ++sample) {
                for (std::size_t i = 0; i < bits.size(); ++i) {
                    bits[i] = random.below(2) == 1;
                }
                if constexpr (detail::has_repair<P>) {
                    detail::call_repair(problem, bit_span{bits}, scratch);
                }
                // As a float, so that last digits which differ between builds do not count.
                const auto value = detail::call_evaluate(problem, bit_view{bits}, scratch);
                sum.add(detail::to_text(static_cast<float>(value)));
                if constexpr (detail::has_violation<P>) {
                    sum.add(detail::to_text(static_cast<float>(
                        detail::call_violation(problem, bit_view{bits}, scratch))));
                }
            }
            return sum.value();
        }
    }

    std::string name_;
    std::size_t size_;
    direction goal_;
    std::uint64_t checksum_;
    std::vector<std::pair<bool (*)(const algorithm&), runner>> runners_;
};

struct study {
    std::vector<instance> instances{};
    std::vector<algorithm> algorithms{};
    std::size_t runs = 30;
    /// Of every run. The seed is the base of all seeds, and the stop token ends the whole study.
    bitswarm::options options{};
    /// The generations at which run 0 of each algorithm records its population.
    std::vector<std::uint64_t> snapshots{1, 100};
};

} // namespace experiment

namespace detail {

struct study_access {
    using instance = experiment::instance;
    static std::size_t size(const instance& task) noexcept { return task.size_; }
    static direction goal(const instance& task) noexcept { return task.goal_; }
    static std::uint64_t checksum(const instance& task) noexcept { return task.checksum_; }

    static const instance::runner& runner(const instance& task,
                                          const experiment::algorithm& method) {
        for (const auto& [serves, run] : task.runners_) {
            if (serves(method)) {
                return run;
            }
        }
        refuse("the instance ", task.name(), " was not made for the local search of ",
               method.name(), "; make it with instance::with<...>");
    }
};

} // namespace detail
} // namespace bitswarm
