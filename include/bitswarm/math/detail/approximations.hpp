// The parts that functions on packs are built from. They are our own minimax fits rather than the C
// library's functions, whose last bits differ between platforms.
#pragma once

#include <bitswarm/math/detail/pack.hpp>

namespace bitswarm::detail {

inline constexpr float log2_e = 1.44269504F;
inline constexpr float ln_2 = 0.693147181F;

template <class Isa> BITSWARM_INLINE floats<Isa> abs(const floats<Isa>& x) noexcept {
    return bits_as<float>(bits_as<std::int32_t>(x) & INT32_MAX);
}

/// `x`, negated where `sign` is negative.
template <class Isa>
BITSWARM_INLINE floats<Isa> times_sign(const floats<Isa>& x, const floats<Isa>& sign) noexcept {
    return bits_as<float>(bits_as<std::int32_t>(x) ^ (bits_as<std::int32_t>(sign) & INT32_MIN));
}

/// c0 + c1 x + c2 x^2 + ...
template <class Isa, class... Rest>
BITSWARM_INLINE floats<Isa> polynomial(const floats<Isa>& x, float c0, Rest... rest) noexcept {
    if constexpr (sizeof...(rest) == 0) {
        return c0;
    } else {
        return c0 + x * polynomial(x, rest...);
    }
}

/// Holds `x` within [-limit, limit]; NaN stays NaN.
template <class Isa> BITSWARM_INLINE floats<Isa> clamp(const floats<Isa>& x, float limit) noexcept {
    return min(limit, max(-limit, x));
}

/// 2^x, to a relative error of 4e-6: 0 below -126.5, and infinite from 127.5.
template <class Isa> BITSWARM_INLINE floats<Isa> exp2(const floats<Isa>& x) noexcept {
    const auto held = min(128.0F, max(-127.0F, x));
    const auto biased = convert<std::int32_t>(held + 127.5F);
    const auto rest = held - (convert<float>(biased) - 127.0F);
    return bits_as<float>(biased << 23) *
           polynomial(rest, 1.0F, 0.693124187F, 0.240240986F, 0.0559064813F, 0.00958287326F);
}

/// log2(x) for finite x > 0, to a relative error of 1e-6. Zero gives -127.
template <class Isa> BITSWARM_INLINE floats<Isa> log2_of_normal(const floats<Isa>& x) noexcept {
    constexpr std::int32_t root_of_half = 0x3f3504f3;
    const auto bits = bits_as<std::int32_t>(x);
    const auto exponent = (bits - root_of_half) >> 23;
    const auto mantissa = bits_as<float>(bits - (exponent << 23)); // within a factor sqrt(2) of 1
    const auto s = (mantissa - 1.0F) / (mantissa + 1.0F);
    return convert<float>(exponent) + s * polynomial(s * s, 2.88539042F, 0.961588157F, 0.59578841F);
}

/// x less the nearest whole number, for |x| < 2^22.
template <class Isa> BITSWARM_INLINE floats<Isa> off_whole(const floats<Isa>& x) noexcept {
    const auto half = times_sign(floats<Isa>{0.5F}, x);
    return x - convert<float>(convert<std::int32_t>(x + half));
}

/// sin(2 pi t) for |t| <= 1/4, to a relative error of 2e-6.
template <class Isa> BITSWARM_INLINE floats<Isa> sin_turns(const floats<Isa>& t) noexcept {
    return t * polynomial(t * t, 6.28317941F, -41.3389421F, 81.3953392F, -71.474456F);
}

/// cos(2 pi t) for |t| <= 1/2.
template <class Isa> BITSWARM_INLINE floats<Isa> cos_turns(const floats<Isa>& t) noexcept {
    return sin_turns(0.25F - abs(t));
}

} // namespace bitswarm::detail
