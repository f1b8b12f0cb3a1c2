#pragma once

#include <bitswarm/core/score.hpp>

#include <optional>
#include <utility>

namespace bitswarm {

/// The type of `options::target`: an optional double that also remembers a 64-bit integer exactly,
/// which a double would round above 2^53.
class target_value : public std::optional<double> {
public:
    constexpr target_value() noexcept = default;

    template <std::convertible_to<std::optional<double>> T>
    requires(!std::same_as<T, target_value>) constexpr target_value(const T& value)
        : std::optional<double>(value) {
        if constexpr (std::integral<T>) {
            remember(value);
        } else if constexpr (requires {
                                 { +*value } -> std::integral;
                             }) {
            remember(value.value_or(0));
        }
    }

    /// The integer that was given, if the double differs from it.
    template <std::integral T> std::optional<T> exactly() const noexcept {
        const auto whole = static_cast<T>(whole_);
        // A write through the optional leaves `whole_` behind, and then it no longer counts.
        return is_rounded_ && has_value() && **this == static_cast<double>(whole)
                   ? std::optional{whole}
                   : std::nullopt;
    }

    // Without these, the standard's own would compare an empty one as if it were a number.
#define BITSWARM_COMPARISON(op)                                                                    \
    template <class T>                                                                             \
    friend constexpr bool operator op(const target_value& a, const std::optional<T>& b) {          \
        return a.plain() op b;                                                                     \
    }                                                                                              \
    template <class T>                                                                             \
    friend constexpr bool operator op(const std::optional<T>& a, const target_value& b) {          \
        return a op b.plain();                                                                     \
    }                                                                                              \
    template <std::same_as<target_value> T>                                                        \
    friend constexpr bool operator op(const T& a, const T& b) {                                    \
        return a.plain() op b.plain();                                                             \
    }
    BITSWARM_COMPARISON(==)
    BITSWARM_COMPARISON(!=)
#undef BITSWARM_COMPARISON

private:
    constexpr const std::optional<double>& plain() const noexcept { return *this; }

    template <class T> constexpr void remember(T value) noexcept {
        whole_ = static_cast<std::uint64_t>(+value);
        const std::uint64_t size = std::cmp_less(+value, 0) ? 0 - whole_ : whole_;
        is_rounded_ = std::countl_zero(size) + std::countr_zero(size) < 64 - 53;
    }

    std::uint64_t whole_ = 0; // in two's complement
    bool is_rounded_ = false;
};

namespace detail {

/// The score that meets a target, for an objective that returns V.
template <Value V> score score_of(const target_value& target, direction goal) noexcept {
    if constexpr (std::integral<V>) {
        if (const auto negative = target.exactly<std::int64_t>()) {
            return {*negative, goal};
        }
        if (const auto large = target.exactly<std::uint64_t>()) {
            return {*large, goal};
        }
    }
    using real = std::conditional_t<std::is_same_v<V, float>, float, double>; // 0.95F < 0.95
    return {static_cast<real>(*target), goal};
}

} // namespace detail
} // namespace bitswarm
