// The solver's fourth policy. It has `make_searcher(problem)`, called once a run, and the searcher
// has `improve(bit_span, local_search_context<P>&)`, called on each candidate after repair.
// `improve` must leave bits that are no worse than they were; the solver repairs them again.
#pragma once

#include <bitswarm/core/detail/diagnostics.hpp>
#include <bitswarm/core/detail/evaluator.hpp>

namespace bitswarm {

struct no_local_search {
    static constexpr std::string_view name = "none";
    template <class P> static detail::nothing make_searcher(const P& /*problem*/) noexcept {
        return {};
    }
};

/// What a local search may use of the run it serves.
template <Problem P> class local_search_context {
public:
    random_engine& random() noexcept { return random_; }

    /// Counts a step, or returns false if the run must end, and `improve` with it.
    bool step() noexcept {
        if (books_.interruption() != stop_reason::running) {
            return false;
        }
        books_.count_step();
        return true;
    }

    bool meets_target(const score& merit) const noexcept { return books_.meets_target(merit); }

    /// Whether the problem reports no violation.
    bool feasible(bit_view bits) { return judge_.violation(bits) <= 0; }

    /// Repairs `bits`, as the solver does.
    void repair(bit_span bits) { judge_.repair(bits); }

    /// Evaluates repaired bits within the run's budget. Empty if the run must end.
    std::optional<score> evaluate(bit_view bits) {
        const stop_reason reason = books_.interruption();
        if (books_.evaluations_left() <= reserved_ || books_.on_target() ||
            reason == stop_reason::seconds || reason == stop_reason::requested) {
            return {};
        }
        score merit;
        judge_.clear();
        judge_.add(bits);
        judge_.answer_all();
        judge_.commit(books_, [&](const score& heard) { merit = heard; });
        return merit;
    }

private:
    friend detail::access;

    /// `reserved` evaluations are kept for the solver.
    local_search_context(detail::evaluator<P>& judge, detail::ledger<value_of<P>>& books,
                         random_engine& random, std::uint64_t reserved) noexcept
        : judge_{judge},
          books_{books},
          random_{random},
          reserved_{reserved} {}

    detail::evaluator<P>& judge_;
    detail::ledger<value_of<P>>& books_;
    random_engine& random_;
    std::uint64_t reserved_;
};

namespace detail {
template <class L, class P>
using searcher_of = decltype(std::declval<const L&>().make_searcher(std::declval<const P&>()));
} // namespace detail

/// A local search that can serve the problem P.
// clang-format off
template <class L, class P>
concept LocalSearch = std::same_as<L, no_local_search> || (std::copy_constructible<L> &&
    requires(detail::searcher_of<L, P>& searcher, bit_span bits, local_search_context<P>& context) {
        searcher.improve(bits, context);
    });
// clang-format on

namespace detail {
template <class L, class P> constexpr bool diagnose_local_search() {
    static_assert(LocalSearch<L, P>,
                  "bitswarm: a local search must be copyable and needs the member "
                  "'make_searcher(const Problem&) const', whose result has the member "
                  "'void improve(bitswarm::bit_span, bitswarm::local_search_context<Problem>&)'");
    return diagnose_parameters<L>() && LocalSearch<L, P>;
}
} // namespace detail

} // namespace bitswarm
