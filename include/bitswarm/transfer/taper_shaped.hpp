// The taper-shaped functions: (|x| / bound)^(1/k) for k = 2, 1, 3 and 4, and 1 outside the box.
#pragma once

#include <bitswarm/core/decode.hpp>

namespace bitswarm {

namespace detail {
template <int Root> struct taper {
    double operator()(double x, const transfer_context& context = {}) const noexcept {
        return std::pow(std::min(std::abs(x) / context.bound, 1.0), 1.0 / Root);
    }
};
} // namespace detail

namespace transfer {

struct t1 : detail::taper<2> {
    static constexpr std::string_view name = "t1";
};
struct t2 : detail::taper<1> {
    static constexpr std::string_view name = "t2";
};
struct t3 : detail::taper<3> {
    static constexpr std::string_view name = "t3";
};
struct t4 : detail::taper<4> {
    static constexpr std::string_view name = "t4";
};

} // namespace transfer

namespace detail {

template <int Root> struct taper_form {
    BITSWARM_VECTOR_VALUE(x) {
        const auto share = min(1.0F, abs(x) * static_cast<float>(1 / context.bound));
        if constexpr (Root == 3) {
            return exp2(log2_of_normal(share) * (1.0F / 3)) + 0.0F * share; // the sum keeps a NaN
        } else {
            return Root == 1 ? share : Root == 2 ? sqrt(share) : sqrt(sqrt(share));
        }
    }
};
template <> struct vector_form<transfer::t1> : taper_form<2> {};
template <> struct vector_form<transfer::t2> : taper_form<1> {};
template <> struct vector_form<transfer::t3> : taper_form<3> {};
template <> struct vector_form<transfer::t4> : taper_form<4> {};

} // namespace detail
} // namespace bitswarm
