// Problems that need no adapter of their own.
#pragma once

#include <bitswarm/core/concepts.hpp>

namespace bitswarm {

namespace detail {
template <class Objective> struct function_problem {
    std::size_t bits;
    Objective objective;
    bitswarm::direction direction;

    std::size_t size() const noexcept { return bits; }
    auto evaluate(bit_view solution) const { return objective(solution); }
};
} // namespace detail

/// A problem from its size and a function of a `bit_view`.
template <class Objective>
auto make_problem(std::size_t size, Objective objective, direction goal = direction::maximise) {
    static_assert(std::is_invocable_v<const Objective&, bit_view>,
                  "bitswarm: the objective must take a bitswarm::bit_view, and not be mutable");
    return detail::function_problem<Objective>{size, std::move(objective), goal};
}

/// A problem that is evaluated elsewhere, through a solver's `ask` and `tell`.
template <Value V = double> class external_problem {
public:
    explicit external_problem(std::size_t size,
                              bitswarm::direction goal = bitswarm::direction::maximise) noexcept
        : size_{size},
          goal_{goal} {}

    std::size_t size() const noexcept { return size_; }
    bitswarm::direction direction() const noexcept { return goal_; }
    [[noreturn]] static V evaluate(bit_view /*bits*/) {
        throw std::logic_error{"an external_problem has no objective: use ask and tell"};
    }

private:
    std::size_t size_;
    bitswarm::direction goal_;
};

} // namespace bitswarm
