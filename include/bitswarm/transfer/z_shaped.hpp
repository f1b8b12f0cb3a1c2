// The Z-shaped functions: sqrt(1 - c^-|x|) for c = 2, 5, 8 and 20.
#pragma once

#include <bitswarm/core/decode.hpp>

namespace bitswarm {

namespace detail {
template <int Base> struct z_shape {
    double operator()(double x) const noexcept {
        return std::sqrt(-std::expm1(-std::abs(x) * std::log(double{Base})));
    }
};
} // namespace detail

namespace transfer {

struct z1 : detail::z_shape<2> {
    static constexpr std::string_view name = "z1";
};
struct z2 : detail::z_shape<5> {
    static constexpr std::string_view name = "z2";
};
struct z3 : detail::z_shape<8> {
    static constexpr std::string_view name = "z3";
};
struct z4 : detail::z_shape<20> {
    static constexpr std::string_view name = "z4";
};

} // namespace transfer

namespace detail {

template <int Base> struct z_shape_form {
    BITSWARM_VECTOR_VALUE(x) {
        const auto y = abs(x) * std::log(float{Base});
        // Near 0 the root would magnify the error of exp2, so the series takes over.
        const auto series = y * polynomial(y, 1.0F, -1.0F / 2, 1.0F / 6);
        return sqrt(select(y < 0.0625F, series, 1.0F - exp2(y * -log2_e)));
    }
};
template <> struct vector_form<transfer::z1> : z_shape_form<2> {};
template <> struct vector_form<transfer::z2> : z_shape_form<5> {};
template <> struct vector_form<transfer::z3> : z_shape_form<8> {};
template <> struct vector_form<transfer::z4> : z_shape_form<20> {};

} // namespace detail
} // namespace bitswarm
