// The U-shaped functions: min(1, |x|^b) for b = 1.5, 2, 3 and 4.
#pragma once

#include <bitswarm/core/decode.hpp>

namespace bitswarm {

namespace detail {
template <int Halves> struct u_shape { // b = Halves / 2
    double operator()(double x) const noexcept {
        return std::min(std::pow(std::abs(x), Halves / 2.0), 1.0);
    }
};
} // namespace detail

namespace transfer {

struct u1 : detail::u_shape<3> {
    static constexpr std::string_view name = "u1";
};
struct u2 : detail::u_shape<4> {
    static constexpr std::string_view name = "u2";
};
struct u3 : detail::u_shape<6> {
    static constexpr std::string_view name = "u3";
};
struct u4 : detail::u_shape<8> {
    static constexpr std::string_view name = "u4";
};

} // namespace transfer

namespace detail {

template <int Halves> struct u_shape_form {
    BITSWARM_VECTOR_VALUE(x) {
        const auto size = min(1.0F, abs(x));
        auto power = Halves % 2 == 1 ? sqrt(size) : floats<Isa>{1.0F};
        BITSWARM_UNROLL
        for (int i = 0; i < Halves / 2; ++i) {
            power = power * size;
        }
        return power;
    }
};
template <> struct vector_form<transfer::u1> : u_shape_form<3> {};
template <> struct vector_form<transfer::u2> : u_shape_form<4> {};
template <> struct vector_form<transfer::u3> : u_shape_form<6> {};
template <> struct vector_form<transfer::u4> : u_shape_form<8> {};

} // namespace detail
} // namespace bitswarm
