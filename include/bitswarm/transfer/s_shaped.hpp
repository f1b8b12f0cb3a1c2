// The S-shaped functions: logistic curves of falling slope. Table 1 of Feng, An and Gao.
#pragma once

#include <bitswarm/core/decode.hpp>
#include <bitswarm/core/parameters.hpp>
#include <bitswarm/transfer/detail/rough_tanh.hpp>

namespace bitswarm {

namespace detail {
inline double logistic(double x) noexcept { return 1 / (1 + std::exp(-x)); }
} // namespace detail

namespace transfer {

struct s1 {
    static constexpr std::string_view name = "s1";
    double operator()(double x) const noexcept { return detail::logistic(2 * x); }
};

struct s2 {
    static constexpr std::string_view name = "s2";
    double operator()(double x) const noexcept { return detail::logistic(x); }
};

struct s3 {
    static constexpr std::string_view name = "s3";
    double operator()(double x) const noexcept { return detail::logistic(x / 2); }
};

struct s4 {
    static constexpr std::string_view name = "s4";
    double operator()(double x) const noexcept { return detail::logistic(x / 3); }
};

/// The logistic curve of x / phi, with phi falling linearly over the run: from nearly a coin toss
/// to nearly a step.
struct time_varying_sigmoid {
    double first_phi = 5;
    double last_phi = 0.1;

    static constexpr std::string_view name = "tvs";
    static constexpr auto parameters() {
        return std::array{parameter{"first_phi", &time_varying_sigmoid::first_phi, 1e-6, 1e6},
                          parameter{"last_phi", &time_varying_sigmoid::last_phi, 1e-6, 1e6}};
    }

    double phi(double progress) const noexcept {
        return first_phi + detail::rounded_product(progress, last_phi - first_phi);
    }
    double operator()(double x, const transfer_context& context = {}) const noexcept {
        return detail::logistic(x / phi(context.progress));
    }
};

} // namespace transfer

namespace detail {

template <int Above, int Below> struct logistic_form {
    BITSWARM_VECTOR_VALUE(x) { return rough_logistic(x, float{Above} / Below); }
};
template <> struct vector_form<transfer::s1> : logistic_form<2, 1> {};
template <> struct vector_form<transfer::s2> : logistic_form<1, 1> {};
template <> struct vector_form<transfer::s3> : logistic_form<1, 2> {};
template <> struct vector_form<transfer::s4> : logistic_form<1, 3> {};
template <> struct vector_form<transfer::time_varying_sigmoid> {
    BITSWARM_VECTOR_VALUE(x) {
        return rough_logistic(x, static_cast<float>(1 / function.phi(context.progress)));
    }
};

} // namespace detail
} // namespace bitswarm
