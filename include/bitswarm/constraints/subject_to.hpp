#pragma once

#include <bitswarm/constraints/detail/constrained_neighbourhood.hpp>
#include <bitswarm/constraints/detail/constraint_repair.hpp>
#include <bitswarm/core/noisy.hpp>
#include <bitswarm/core/options.hpp>

#include <memory>

namespace bitswarm {

namespace detail {

/// A problem with declared constraints. Its copies share the problem and the tables.
template <class P, class Table = constraint_table<>, class Worth = bit_worth<>,
          class Moves = ranked_moves<>>
class constrained_problem : public declared_constraints,
                            public std::conditional_t<is_noisy<P>, declared_noise, nothing> {
public:
    struct scratch {
        scratch_of<P> inner;
        constraint_usage used{};
        Moves moves{};
        bit_vector before{};
    };

    constrained_problem(std::shared_ptr<const P> problem, std::vector<constraint_data> given)
        : problem_{std::move(problem)},
          table_{std::make_shared<const Table>(static_cast<std::size_t>(problem_->size()),
                                               std::move(given))},
          known_{std::make_shared<const constraint_analysis<Table>>(*table_)} {
        if constexpr (is_noisy<P>) {
            this->final_calls_ = problem_->final_calls_;
        }
    }

    std::size_t size() const noexcept { return table_->size(); }
    bitswarm::direction direction() const { return direction_of(*problem_); }
    scratch make_scratch() const { return {detail::make_scratch(*problem_)}; }

    /// A solver gives it feasible solutions only.
    value_of<P> evaluate(bit_view bits, scratch& space) const {
        return call_evaluate(*problem_, bits, space.inner);
    }

    /// That of the declared constraints, plus the problem's own.
    double violation(bit_view bits, scratch& space) const {
        table_->measure(bits, space.used);
        const double own = violation_of(*problem_, bits, space.inner);
        return table_->violation(space.used) + (is_feasible(own) ? 0 : own);
    }

    /// The problem's own repair has the last word, since only it knows its constraints. Where that
    /// breaks a declared one, what it was given is kept if the problem calls that `feasible`.
    void repair(bit_span bits, scratch& space, random_engine& random,
                const Worth* learned = nullptr) const {
        for (int round = 0; round < 4; ++round) {
            constraint_repair{*table_, *known_, learned, bits, space, random}.run();
            if constexpr (!has_repair<P>) {
                return;
            }
            space.before = bit_vector{bits};
            const bool held = table_->holds(space.used);
            repair_with(*problem_, bits, space.inner, random);
            table_->measure(bits, space.used);
            if (table_->holds(space.used)) {
                return;
            }
            if constexpr (has_feasible<P>) {
                if (held && problem_->feasible(space.before)) {
                    return bits.assign(space.before);
                }
            }
        }
    }

    // The same for a single call: each makes its own scratch space.

    value_of<P> evaluate(bit_view bits) const {
        scratch space = make_scratch();
        return evaluate(bits, space);
    }
    double violation(bit_view bits) const {
        scratch space = make_scratch();
        return violation(bits, space);
    }
    void repair(bit_span bits) const {
        scratch space = make_scratch();
        repair_if_able(*this, bits, space);
    }

    bool feasible(bit_view bits) const {
        if constexpr (has_feasible<P>) {
            return is_feasible(violation(bits)) && problem_->feasible(bits);
        } else {
            return is_feasible(violation(bits));
        }
    }

    /// The first declared constraint that `bits` break, and how; empty if there is none.
    std::string broken_constraint(bit_view bits) const {
        constraint_usage used;
        table_->measure(bits, used);
        return table_->broken(used);
    }

    std::uint64_t checksum() const requires has_checksum<P> {
        return hasher{}.add(checksum_of(*problem_)).add(table_->checksum()).value();
    }

    auto make_neighbourhood() const requires has_neighbourhood<P> {
        static_assert(diagnose_neighbourhood<decltype(problem_->make_neighbourhood())>());
        return constrained_neighbourhood{problem_->make_neighbourhood(), *table_};
    }

    std::uint64_t constraints_checksum() const noexcept { return table_->checksum(); }
    Worth make_learner() const { return Worth{size()}; }

    /// With further constraints.
    constrained_problem with(std::vector<constraint_data> more) const {
        more.insert(more.begin(), table_->given().begin(), table_->given().end());
        return {problem_, std::move(more)};
    }

private:
    std::shared_ptr<const P> problem_;
    std::shared_ptr<const Table> table_;
    std::shared_ptr<const constraint_analysis<Table>> known_;
};

template <class Data, class Given>
void collect_constraints(std::vector<Data>& all, const Given& given) {
    if constexpr (std::is_base_of_v<constraint, Given>) {
        all.push_back(access::data(static_cast<const constraint&>(given)));
    } else {
        static_assert(
            requires { static_cast<const constraint&>(*std::begin(given)); },
            "bitswarm: subject_to takes a problem, and then constraints such as "
            "bitswarm::at_most(5), or vectors of them");
        for (const constraint& each : given) {
            collect_constraints(all, each);
        }
    }
}

} // namespace detail

/// A copy of `problem` with constraints added, which is a problem too. It repairs its candidates,
/// and its objective is given feasible ones only. Constraints that do not fit the problem, or are
/// found to contradict each other, are refused.
template <class P, class... Constraints>
auto subject_to(P problem, const Constraints&... constraints) {
    static_assert(detail::diagnose_problem<P>());
    detail::require_between("the problem's size", static_cast<std::size_t>(problem.size()), 1,
                            detail::most_bits);
    std::vector<detail::constraint_data> all;
    (detail::collect_constraints(all, constraints), ...);
    if constexpr (detail::is_constrained<P>) {
        auto more = problem.with(std::move(all));
        if constexpr (std::is_same_v<decltype(more), P>) {
            return more;
        } else { // `noisy` came between
            return noisy(std::move(more), problem.final_calls_);
        }
    } else {
        return detail::constrained_problem<P>{std::make_shared<const P>(std::move(problem)),
                                              std::move(all)};
    }
}

} // namespace bitswarm
