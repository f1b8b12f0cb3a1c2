// Tests that hold even where -ffast-math lets the compiler assume that every number is finite.
#pragma once

#include <bit>
#include <cstdint>

namespace bitswarm::detail {

/// The bits of `x` but for its sign.
inline std::uint64_t magnitude_bits(double x) noexcept {
#if defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__
    const volatile double hidden = x; // from what the compiler assumes
    x = hidden;
#endif
    return std::bit_cast<std::uint64_t>(x) << 1;
}

inline constexpr std::uint64_t infinite_magnitude = std::uint64_t{0x7ff} << 53;

inline bool is_nan(double x) noexcept { return magnitude_bits(x) > infinite_magnitude; }
inline bool is_finite(double x) noexcept { return magnitude_bits(x) < infinite_magnitude; }

/// A violation of NaN is not feasible.
inline bool is_feasible(double violation) noexcept { return !is_nan(violation) && violation <= 0; }

} // namespace bitswarm::detail
