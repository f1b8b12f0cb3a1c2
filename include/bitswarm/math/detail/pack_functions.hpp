// The functions of math/functions.hpp on packs, which states their errors.
#pragma once

#include <bitswarm/math/detail/approximations.hpp>

#include <limits>

namespace bitswarm::detail {

inline constexpr float float_infinity = std::numeric_limits<float>::infinity();
inline constexpr float float_nan = std::numeric_limits<float>::quiet_NaN();

template <class Isa> BITSWARM_INLINE floats<Isa> exp(const floats<Isa>& x) noexcept {
    return exp2(x * log2_e);
}

template <class Isa> BITSWARM_INLINE floats<Isa> log2(const floats<Isa>& x) noexcept {
    constexpr float least_normal = std::numeric_limits<float>::min();
    const auto finite = select(x < float_infinity, log2_of_normal(x), x);
    return select(x < least_normal, select(x < 0.0F, float_nan, -float_infinity), finite);
}

template <class Isa> BITSWARM_INLINE floats<Isa> log(const floats<Isa>& x) noexcept {
    return log2(x) * ln_2;
}

template <class Isa>
BITSWARM_INLINE floats<Isa> pow(const floats<Isa>& x, const floats<Isa>& y) noexcept {
    const auto size = select(y == 0.0F || abs(x) == 1.0F, 1.0F, exp2(y * log2(abs(x))));
    const auto sign = select(floor(y * 0.5F) * 2.0F == y, 1.0F, -1.0F);
    return select(x < 0.0F, select(floor(y) == y, sign * size, float_nan), size);
}

template <class Isa> BITSWARM_INLINE floats<Isa> tanh(const floats<Isa>& x) noexcept {
    const auto held = clamp(x, 7.5F);
    const auto square = held * held;
    return clamp(held *
                     polynomial(square, 0.99999828F, 0.122587851F, 0.00223640625F, 3.7299023e-6F) /
                     polynomial(square, 1.0F, 0.455908901F, 0.0208876185F, 0.00013783567F),
                 1);
}

template <class Isa> BITSWARM_INLINE floats<Isa> erf(const floats<Isa>& x) noexcept {
    const auto held = clamp(x, 3.4F);
    const auto square = held * held;
    return clamp(held *
                     polynomial(square, 1.12837521F, 0.155982368F, 0.0428535098F, 0.000728692276F) /
                     polynomial(square, 1.0F, 0.471551364F, 0.095134191F, 0.00912794669F),
                 1);
}

template <class Isa> BITSWARM_INLINE floats<Isa> atan(const floats<Isa>& x) noexcept {
    const auto size = abs(x);
    const auto t = min(1.0F / size, size); // atan(x) = pi/2 - atan(1/x)
    const auto angle = t * polynomial(t * t, 0.99999563F, -0.332994595F, 0.195635913F,
                                      -0.121239039F, 0.0574772769F, -0.0134804549F);
    return times_sign(select(size > 1.0F, 1.57079633F - angle, angle), x);
}

/// sin(x + shift pi), for a shift of 0 or 1/2.
template <class Isa>
BITSWARM_INLINE floats<Isa> shifted_sin(const floats<Isa>& x, float shift) noexcept {
    constexpr float rounder = 0x1.8p23F; // adding it leaves a whole number in the last bits
    const auto rounded = (x * 0.318309886F + shift) + rounder;
    const auto k = (rounded - rounder) - shift;
    // Cody and Waite: pi in three parts, of which the first two give exact products.
    const auto rest = clamp(((x - k * 3.140625F) - k * 9.67502594e-4F) - k * 1.50995799e-7F, 1.58F);
    const auto value = rest * polynomial(rest * rest, 0.999998979F, -0.166654837F, 0.00831101762F,
                                         -0.000184610278F);
    return times_sign(clamp(value, 1), bits_as<float>(bits_as<std::uint32_t>(rounded) << 31));
}

template <class Isa> BITSWARM_INLINE floats<Isa> sin(const floats<Isa>& x) noexcept {
    return shifted_sin(x, 0);
}

template <class Isa> BITSWARM_INLINE floats<Isa> cos(const floats<Isa>& x) noexcept {
    return shifted_sin(x, 0.5F);
}

} // namespace bitswarm::detail
