#pragma once

#include <bitswarm/core/detail/observers.hpp>
#include <bitswarm/core/detail/pair_searcher.hpp>
#include <bitswarm/core/detail/probes.hpp>
#include <bitswarm/core/detail/saved_state.hpp>
#include <bitswarm/core/local_search.hpp>

namespace bitswarm {

namespace detail {
template <class P, class T, class O, class L> constexpr bool diagnose() {
    constexpr bool swapped = Optimizer<T> && TransferFunction<O> && !Optimizer<O>;
    static_assert(!swapped, "bitswarm: the policies are swapped: write solve<Optimizer, Transfer>, "
                            "but solver<Problem, Transfer, Optimizer>");
    if constexpr (!swapped) { // each step is taken only if it cannot add a second error
        if constexpr (diagnose_problem<P>() && diagnose_transfer<T>() && diagnose_optimizer<O>()) {
            return diagnose_local_search<L, P>();
        }
    }
    return false;
}
} // namespace detail

/// One run of a search:
///
///     optimizer -> positions -> transfer -> bits -> repair, improve, evaluate -> write-back
template <class P, class Transfer, class Opt, class Local = no_local_search> class solver {
    static_assert(detail::diagnose<std::remove_cvref_t<P>, Transfer, Opt, Local>());

public:
    using problem_type = std::remove_cvref_t<P>;
    using value_type = value_of<problem_type>;
    using result_type = result<value_type>;

    /// Refers to `problem`, which must outlive the solver.
    explicit solver(const problem_type& problem, const options& given = {}, Opt optimizer = {},
                    Transfer transfer = {}, Local local_search = {})
        : solver{holder{holder{}, &problem}, given,
                 std::move(optimizer),       std::move(transfer),
                 std::move(local_search),    detail::nothing{}} {}

    /// Keeps a temporary problem.
    explicit solver(problem_type&& problem, const options& given = {}, Opt optimizer = {},
                    Transfer transfer = {}, Local local_search = {})
        : solver{std::make_shared<const problem_type>(std::move(problem)),
                 given,
                 std::move(optimizer),
                 std::move(transfer),
                 std::move(local_search),
                 detail::nothing{}} {}

    /// Runs one generation, or as much of it as the limits allow. False once the run is over.
    bool step() {
        if (!begin()) {
            return false;
        }
        do {
            prepare(judge_.is_parallel() ? breeder_.waiting() : 1);
            judge_.answer_all();
            commit();
        } while (breeder_.waiting() > 0 && !interrupted());
        end();
        return true;
    }

    /// Runs to the end. An observer is a function of the solver, called after each generation, or
    /// an object with any of `on_generation`, `on_improvement` and `on_finish`.
    template <class... Observers> const result_type& run(Observers&&... observers) {
        for ([[maybe_unused]] std::size_t known = best().history.size(); step();
             known = best().history.size()) {
            (detail::notify_generation(observers, *this, best().history.size() > known), ...);
        }
        (detail::notify_finish(observers, *this), ...);
        return best();
    }

    /// The repaired candidates of the next generation, for the caller to evaluate; none once the
    /// run is over. They stay the same, and valid, until `tell`.
    std::span<const bit_view> ask() {
        static_assert(!improves, "bitswarm: ask and tell cannot serve a local search");
        while (judge_.questions().empty() && begin()) {
            prepare(breeder_.waiting());
            if (judge_.questions().empty()) { // the cache knew them all
                commit();
                end();
            }
        }
        return judge_.questions();
    }

    /// Hears the values of what `ask` gave, in the same order. Without `violations` they are the
    /// problem's own, or zero.
    void tell(std::span<const value_type> values, std::span<const double> violations = {}) {
        const auto asked = judge_.questions();
        if (asked.empty()) {
            detail::refuse("tell was called with nothing asked");
        }
        if (values.size() != asked.size() ||
            (!violations.empty() && violations.size() != asked.size())) {
            detail::refuse("ask gave ", asked.size(), " candidates, but tell got ", values.size(),
                           " values and ", violations.size(), " violations");
        }
        for (std::size_t i = 0; i < asked.size(); ++i) {
            judge_.answer(
                i, {values[i], violations.empty() ? judge_.violation(asked[i]) : violations[i]});
        }
        told_ = true;
        commit();
        end();
    }

    /// The best solution so far, and what has been spent.
    const result_type& best() const noexcept { return books_.run(); }
    /// The population after the last whole generation.
    const population& members() const noexcept { return breeder_.parents(); }
    const problem_type& problem() const noexcept { return judge_.problem(); }

    /// Writes the state of the run to a binary stream.
    void save(std::ostream& out) const { detail::write_state(out, saved_body()); }

    /// Continues a saved run. The solver must have the same problem, policies and options, apart
    /// from the limits, the threads and the cache; its seed is replaced. If it throws, nothing has
    /// changed.
    void restore(std::istream& in) {
        detail::byte_archive state{detail::read_state(in)};
        detail::byte_archive before{saved_body()};
        try {
            serialize(state);
            state.require(state.bytes().empty(), "it is longer than its content");
            check_restored_best();
        } catch (...) {
            serialize(before);
            throw;
        }
        judge_.clear();
        review();
    }

private:
    using holder = std::shared_ptr<const problem_type>;
    static constexpr bool improves = !std::is_same_v<Local, no_local_search>;

    BITSWARM_COLD solver(holder problem, const options& given, Opt optimizer, Transfer transfer,
                         Local local_search, detail::nothing /*private*/)
        : size_{static_cast<std::size_t>(problem->size())},
          books_{detail::complete(given, size_, improves), size_, detail::direction_of(*problem)},
          breeder_{books_.limits(), size_, std::move(optimizer), std::move(transfer)},
          judge_{std::move(problem), given, breeder_.largest_generation()},
          local_search_{detail::checked(std::move(local_search))},
          searcher_{local_search_.make_searcher(judge_.problem())} {}

    /// Makes sure that a generation is open, unless the run is over.
    bool begin() {
        if (best().reason == stop_reason::running &&
            books_.interruption() != stop_reason::running) {
            review();
        }
        if (best().reason != stop_reason::running) {
            return false;
        }
        books_.start_clock();
        if (breeder_.is_open()) {
            return true;
        }
        if (best().generations == 0) {
            breeder_.open_fresh(books_.limits().start, 0);
        } else if (breeder_.wants_restart()) {
            books_.count_restart();
            breeder_.open_fresh({}, best().generations);
        } else {
            breeder_.open_next(best().bits, best().generations);
        }
        return true;
    }

    /// Repairs and improves the next candidates, and hands them to the judge.
    void prepare(std::size_t wanted) {
        const auto count =
            static_cast<std::size_t>(std::min<std::uint64_t>(wanted, books_.evaluations_left()));
        judge_.clear();
        judge_.share_out(count, [this](std::size_t i, std::size_t worker) {
            judge_.repair(breeder_.fresh_candidate(i), worker);
        });
        if constexpr (improves) {
            auto context = detail::access::make<local_search_context<problem_type>>(
                judge_, books_, breeder_.random(), std::max<std::size_t>(starts_waiting(), 1));
            if (context.step()) { // so that a limit on steps ends the run, whatever `improve` does
                searcher_.improve(breeder_.candidate(0), context);
                judge_.repair(breeder_.candidate(0));
            }
        }
        for (std::size_t i = 0; i < count; ++i) {
            judge_.add(breeder_.candidate(i));
        }
    }

    void commit() {
        judge_.commit(books_, [this](const score& merit) { breeder_.hear(merit); });
    }

    void end() {
        if (breeder_.waiting() == 0) {
            breeder_.close();
            books_.count_generation();
        }
        review();
    }

    /// No limit cuts off a starting solution, or the result could be worse than it.
    std::size_t starts_waiting() const noexcept {
        const std::size_t starts = best().generations == 0 ? books_.limits().start.size() : 0;
        return starts - std::min(starts, breeder_.scored());
    }

    bool interrupted() const noexcept {
        return starts_waiting() == 0 &&
               (books_.interruption() != stop_reason::running || (improves && books_.on_target()));
    }

    void review() noexcept { books_.review(!breeder_.is_open(), improves || !breeder_.is_open()); }

    std::vector<setting> settings() const {
        using detail::to_text;
        const options& given = books_.limits();
        std::vector<setting> all{
            {"size", to_text(size_)},
            {"checksum", to_text(detail::checksum_of(problem()))},
            {"direction", to_text(to_string(books_.goal()))},
            {"value", detail::concat(std::is_floating_point_v<value_type> ? "float"
                                     : std::is_signed_v<value_type>       ? "int"
                                                                          : "uint",
                                     8 * sizeof(value_type))},
            {"population", to_text(given.population)},
            {"restart", to_text(given.restart.value_or(unlimited))},
            {"rule", to_text(to_string(given.rule))},
            {"write_back", to_text(given.write_back)},
            {"bound", to_text(given.bound)}};
        detail::describe(all, "optimizer", breeder_.optimizer());
        detail::describe(all, "transfer", breeder_.transfer());
        detail::describe(all, "local_search", local_search_);
        return all;
    }

    /// Without a checksum, only the objective can show that a state belongs to other data.
    void check_restored_best() {
        if (detail::has_checksum<problem_type> || told_ || best().history.empty()) {
            return;
        }
        const auto now = judge_.evaluate(best().bits);
        if (!detail::is_as_stored(now.value, static_cast<double>(best().value)) ||
            !detail::agree(now.violation <= 0 ? 0 : now.violation, best().violation, 1e-5)) {
            throw file_error{detail::concat(
                "the state was saved with another problem: its best solution had the value ",
                +best().value, " and the violation ", best().violation, ", but has ", +now.value,
                " and ", now.violation,
                " here. If the objective is noisy, give the problem a checksum()")};
        }
    }

    void serialize(archive& state) {
        detail::carry_settings(state, settings());
        state(books_, breeder_, judge_, told_);
        detail::carry_memory(state, searcher_, "the local search's searcher");
    }

    std::string saved_body() const {
        detail::byte_archive state;
        const_cast<solver&>(*this).serialize(state); // an archive that saves changes nothing
        return std::string{state.bytes()};
    }

    std::size_t size_;
    detail::ledger<value_type> books_;
    detail::breeder<Transfer, Opt> breeder_;
    detail::evaluator<problem_type> judge_;
    Local local_search_;
    detail::searcher_of<Local, problem_type> searcher_;
    bool told_ = false; // some values came through `tell`
};

template <class P, class Opt, class Transfer, class Local = no_local_search>
solver(P&&, const options&, Opt, Transfer, Local = {})
    -> solver<std::remove_cvref_t<P>, Transfer, Opt, Local>;

/// Runs one search to its end and returns its `result`.
template <class Opt, class Transfer, class Local = no_local_search, class P>
auto solve(const P& problem, const options& given = {}, Opt optimizer = {}, Transfer transfer = {},
           Local local_search = {}) {
    if constexpr (detail::diagnose<P, Transfer, Opt, Local>()) {
        solver<P, Transfer, Opt, Local> search{problem, given, std::move(optimizer),
                                               std::move(transfer), std::move(local_search)};
        return result<value_of<P>>{search.run()};
    } else {
        return result<double>{}; // spares the caller a second error
    }
}

} // namespace bitswarm
