// Quicker than math::tanh, and close enough to decide a bit.
#pragma once

#include <bitswarm/math/detail/approximations.hpp>

namespace bitswarm::detail {

/// tanh(x), to an error of 5e-5.
template <class Isa> BITSWARM_INLINE floats<Isa> rough_tanh(const floats<Isa>& x) noexcept {
    const auto held = clamp(x, 5);
    const auto square = held * held;
    return held * polynomial(square, 0.99981011F, 0.101722602F, 0.000654928034F) /
           polynomial(square, 1.0F, 0.434503444F, 0.0126390204F);
}

/// 1 / (1 + exp(-slope x))
template <class Isa>
BITSWARM_INLINE floats<Isa> rough_logistic(const floats<Isa>& x, float slope) noexcept {
    return 0.5F + 0.5F * rough_tanh(x * (slope / 2));
}

} // namespace bitswarm::detail
