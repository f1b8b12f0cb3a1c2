// The other shapes in Table 1 of Feng, An and Gao. O1, O2 and O4 decide the bit themselves.
#pragma once

#include <bitswarm/core/decode.hpp>

#include <numbers>

namespace bitswarm {

namespace detail {

/// sin(2 pi t), exactly 0 at every half turn, where the sign decides a bit.
inline double sin_turns(double t) noexcept {
    const double part = std::isinf(t) ? 0 : t - std::round(t);
    const double folded = std::min(std::abs(part), 0.5 - std::abs(part));
    return std::sin(2 * std::numbers::pi * (part < 0 ? -folded : folded));
}

/// cos(2 pi t), exactly 0 or +-1 at every quarter turn.
inline double cos_turns(double t) noexcept {
    return std::isinf(t) ? 1 : sin_turns(0.25 - std::abs(t - std::round(t)));
}

} // namespace detail

namespace transfer {

/// Angle modulation, sin(2 pi x cos(2 pi x)); the bit is T >= 0, Eq. (12).
struct o1 {
    static constexpr std::string_view name = "o1";
    double operator()(double x) const noexcept {
        return detail::sin_turns(detail::rounded_product(x, detail::cos_turns(x)));
    }
    bool bit(double x) const noexcept { return (*this)(x) >= 0; }
};

/// Nearest integer, floor(|x mod 2|) with C's fmod; the bit is T, Eq. (11).
struct o2 {
    static constexpr std::string_view name = "o2";
    double operator()(double x) const noexcept {
        return std::isinf(x) ? 0 : std::floor(std::abs(std::fmod(x, 2)));
    }
    bool bit(double x) const noexcept { return (*this)(x) == 1; }
};

/// Normalisation: the box mapped onto [0, 1]. The paper's numerator needs |x_min| for that.
struct o3 {
    static constexpr std::string_view name = "o3";
    double operator()(double x, const transfer_context& context = {}) const noexcept {
        return std::clamp((x + context.bound) / (2 * context.bound), 0.0, 1.0);
    }
};

/// The identity; the bit is T >= 0, Eq. (12).
struct o4 {
    static constexpr std::string_view name = "o4";
    double operator()(double x) const noexcept { return x; }
    bool bit(double x) const noexcept { return (*this)(x) >= 0; }
};

} // namespace transfer

namespace detail {

template <> struct vector_form<transfer::o1> {
    template <class Isa> BITSWARM_INLINE static verdict<Isa> bit(const floats<Isa>& any) noexcept {
        const auto x = min(1e6F, max(-1e6F, any));
        const auto turn = off_whole(x);
        const auto angle = off_whole(x * cos_turns(turn));
        const auto margin = min(abs(angle), 0.5F - abs(angle));
        // A whole x, such as one clamped to the box, gives exactly T = 0.
        const auto whole = (turn == 0.0F) & (x == any);
        return {bits_as<std::int32_t>(0.0F - angle) | whole,
                (margin > abs(x) * 1e-5F + 1e-30F) | whole};
    }
};

template <> struct vector_form<transfer::o2> {
    template <class Isa> BITSWARM_INLINE static verdict<Isa> bit(const floats<Isa>& x) noexcept {
        return {convert<std::int32_t>(min(abs(x), 0x1p24F)) << 31, -1}; // larger floats are even
    }
};

template <> struct vector_form<transfer::o3> {
    BITSWARM_VECTOR_VALUE(x) {
        return min(1.0F, max(0.0F, x * static_cast<float>(0.5 / context.bound) + 0.5F));
    }
};

template <> struct vector_form<transfer::o4> {
    template <class Isa> BITSWARM_INLINE static verdict<Isa> bit(const floats<Isa>& x) noexcept {
        return {x >= 0.0F, -1};
    }
};

} // namespace detail
} // namespace bitswarm
