// The V-shaped functions: 0 at the origin, rising to 1 on both sides. Table 1 of Feng, An and Gao.
#pragma once

#include <bitswarm/core/decode.hpp>
#include <bitswarm/transfer/detail/rough_tanh.hpp>

#include <numbers>

namespace bitswarm {
namespace transfer {

/// The paper also writes it as an integral, whose constant is misprinted.
struct v1 {
    static constexpr std::string_view name = "v1";
    double operator()(double x) const noexcept {
        return std::abs(std::erf(x / (2 * std::numbers::inv_sqrtpi)));
    }
};

struct v2 {
    static constexpr std::string_view name = "v2";
    double operator()(double x) const noexcept { return std::abs(std::tanh(x)); }
};

struct v3 {
    static constexpr std::string_view name = "v3";
    double operator()(double x) const noexcept {
        const double size = std::min(std::abs(x), 1e100); // x^2 must not overflow
        return size / std::sqrt(1 + detail::rounded_product(size, size));
    }
};

struct v4 {
    static constexpr std::string_view name = "v4";
    double operator()(double x) const noexcept {
        constexpr double quarter_turn = std::numbers::pi / 2;
        return std::abs(std::atan(quarter_turn * x) / quarter_turn);
    }
};

} // namespace transfer

namespace detail {

template <> struct vector_form<transfer::v1> {
    BITSWARM_VECTOR_VALUE(x) { // 1 - 1 / p^8
        const auto p = polynomial(min(4.0F, abs(x)), 1.0F, 0.12507131F, 0.0696209627F,
                                  0.0190868361F, -0.000235899157F, 0.00179620525F);
        const auto square = p * p;
        const auto fourth = square * square;
        return 1.0F - 1.0F / (fourth * fourth);
    }
};

template <> struct vector_form<transfer::v2> {
    BITSWARM_VECTOR_VALUE(x) { return abs(rough_tanh(x)); }
};

template <> struct vector_form<transfer::v3> {
    BITSWARM_VECTOR_VALUE(x) {
        const auto size = min(1e6F, abs(x));
        return size / sqrt(1.0F + size * size);
    }
};

template <> struct vector_form<transfer::v4> {
    BITSWARM_VECTOR_VALUE(x) { // atan(y) = pi/4 + atan((y - 1) / (y + 1))
        const auto t = 1.0F - 2.0F / (abs(x) * 1.57079633F + 1.0F);
        return 0.5F +
               t * polynomial(t * t, 0.636119209F, -0.204465689F, 0.0931132385F, -0.0248184822F);
    }
};

} // namespace detail
} // namespace bitswarm
