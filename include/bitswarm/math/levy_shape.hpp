#pragma once

#include <cmath>
#include <numbers>

namespace bitswarm::math {

/// The step sigma u / |v|^exponent, with u and v standard normal, as Wang's moth search draws it
/// for an index `beta` above 1 and at most 2.
struct levy_shape {
    explicit levy_shape(double beta) {
        const double power = 1 / (beta - 1);
        const double above = std::tgamma(1 + beta) * std::sin(std::numbers::pi * (beta - 1) / 2);
        const double below = std::tgamma(beta / 2) * (beta - 1) * std::exp2((beta - 2) / 2);
        sigma = static_cast<float>(std::pow(above / below, power));
        exponent = static_cast<float>(power);
    }
    /// Any other, such as Mantegna's, whose exponent is 1 / beta.
    levy_shape(double scale, double power) noexcept
        : sigma{static_cast<float>(scale)},
          exponent{static_cast<float>(power)} {}

    float sigma;
    float exponent;
};

} // namespace bitswarm::math
