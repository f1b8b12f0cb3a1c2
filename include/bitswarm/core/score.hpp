#pragma once

#include <bitswarm/core/archive.hpp>
#include <bitswarm/core/detail/access.hpp>
#include <bitswarm/detail/floating.hpp>

#include <cmath>
#include <compare>
#include <concepts>
#include <limits>

namespace bitswarm {

enum class direction { maximise, minimise };

constexpr std::string_view to_string(direction goal) noexcept {
    return goal == direction::maximise ? "maximise" : "minimise";
}

/// What an objective may return.
template <class T>
concept Value = (std::integral<T> && !std::same_as<T, bool> && sizeof(T) <= 8) ||
                std::same_as<T, float> || std::same_as<T, double>;

namespace detail {
/// Such as "int64" or "float32".
template <Value V> std::string type_name() {
    return concat(std::is_floating_point_v<V> ? "float"
                  : std::is_signed_v<V>       ? "int"
                                              : "uint",
                  8 * sizeof(V));
}
} // namespace detail

/// How good a solution is, in a total order where greater is better: the smaller violation first,
/// then the better value, with NaN below everything. 64-bit integers compare exactly.
class score {
public:
    /// The worst score, that of NaN.
    score() = default;

    /// A `violation` of zero or less means feasible.
    template <Value T> score(T value, direction goal, double violation = 0) noexcept {
        const auto rounded = static_cast<double>(value);
        if (detail::is_nan(rounded) || detail::is_nan(violation)) {
            return;
        }
        const double sign = goal == direction::maximise ? 1 : -1;
        violation_ = violation > 0 ? violation : 0;
        gain_ = sign * rounded;
        rest_ = 0;
        if constexpr (std::integral<T> && sizeof(T) == 8) {
            const T low = value & 0xffff; // both parts fit a double, and so does the difference
            rest_ = sign * (static_cast<double>(value - low) - rounded + static_cast<double>(low));
        }
    }

    /// The value, negated where the problem minimises; minus infinity for NaN.
    double gain() const noexcept { return gain_; }
    double violation() const noexcept { return violation_; }

    friend bool operator==(const score&, const score&) = default;
    friend std::partial_ordering operator<=>(const score& a, const score& b) noexcept {
        if (a.violation_ != b.violation_) {
            return b.violation_ <=> a.violation_;
        }
        return a.gain_ != b.gain_ ? a.gain_ <=> b.gain_ : a.rest_ <=> b.rest_;
    }

    void serialize(archive& state) {
        state(violation_, gain_, rest_);
        state.require(violation_ >= 0 && !detail::is_nan(gain_) && !detail::is_nan(rest_),
                      "a score is not a number");
    }

private:
    friend detail::access;
    static constexpr double infinity = std::numeric_limits<double>::infinity();

    double violation_ = infinity;
    double gain_ = -infinity;
    double rest_ = -infinity; // what rounding an integer to gain_ lost
};

namespace detail {
/// The value that a score was made of.
template <Value V> V value_in(const score& fitness, direction goal) noexcept {
    const double sign = goal == direction::maximise ? 1 : -1;
    const double rounded = sign * fitness.gain() + 0.0;
    if constexpr (std::integral<V> && sizeof(V) == 8) {
        if (std::abs(rounded) >= 0x1p53) { // in halves, since it may have been rounded out of range
            const auto rest = static_cast<std::int64_t>(sign * access::rest(fitness));
            return static_cast<V>(2 * static_cast<std::uint64_t>(static_cast<V>(rounded / 2)) +
                                  static_cast<std::uint64_t>(rest));
        }
    }
    return static_cast<V>(rounded);
}
} // namespace detail

} // namespace bitswarm
