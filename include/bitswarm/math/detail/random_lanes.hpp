// Random numbers eight at a time: four xoshiro256++ generators (Blackman and Vigna) side by side,
// kept in registers for the length of a kernel.
#pragma once

#include <bitswarm/math/detail/approximations.hpp>
#include <bitswarm/math/levy_shape.hpp>

#include <array>

namespace bitswarm::detail {

/// One step of xoshiro256++, on one generator or on a pack of them.
template <class Word> BITSWARM_INLINE Word xoshiro(Word& a, Word& b, Word& c, Word& d) noexcept {
    const Word sum = a + d;
    const Word result = ((sum << 23) | (sum >> 41)) + a;
    const Word shifted = b << 17;
    c = c ^ a;
    d = d ^ b;
    b = b ^ c;
    a = a ^ d;
    c = c ^ shifted;
    d = (d << 45) | (d >> 19);
    return result;
}

/// Word w of generator g is at [4 w + g].
using lane_state = std::array<std::uint64_t, 16>;

template <class Isa> class random_lanes {
public:
    BITSWARM_INLINE explicit random_lanes(lane_state& state) noexcept
        : home_{state.data()},
          a_{words::load(home_)},
          b_{words::load(home_ + 4)},
          c_{words::load(home_ + 8)},
          d_{words::load(home_ + 12)} {}
    random_lanes(const random_lanes&) = delete;
    random_lanes& operator=(const random_lanes&) = delete;
    BITSWARM_INLINE ~random_lanes() {
        a_.store(home_);
        b_.store(home_ + 4);
        c_.store(home_ + 8);
        d_.store(home_ + 12);
    }

    /// In [0, 1), in steps of 2^-24.
    BITSWARM_INLINE floats<Isa> uniform() noexcept { return top_bits(24) * 0x1p-24F; }

    BITSWARM_INLINE floats<Isa> normal() noexcept {
        const auto length = sqrt(squared_radius());
        return length * cos_turns(open_uniform() - 0.5F);
    }

    /// tan(pi t) for t uniform in (-1/2, 1/2), to a relative error of 5e-5.
    BITSWARM_INLINE floats<Isa> cauchy() noexcept {
        const auto t = open_uniform() - 0.5F;
        const auto square = t * t;
        return t * polynomial(square, 0.785362445F, -0.555392876F, -0.157848307F) /
               (0.25F - square);
    }

    BITSWARM_INLINE floats<Isa> levy(const math::levy_shape& shape) noexcept {
        // Box and Muller: (u, |v|) is radius times (sin, cos) of an angle in the right half plane.
        const auto radius = sqrt(squared_radius());
        const auto angle = half_circle();
        const auto u = radius * sin_turns(angle);
        const auto v = radius * cos_turns(angle);
        if (shape.exponent == 2) {
            return shape.sigma * u / (v * v);
        }
        return shape.sigma * u * exp2(clamp(log2_of_normal(v) * -shape.exponent, 100));
    }

private:
    using words = word_pack<Isa>;

    BITSWARM_INLINE floats<Isa> top_bits(int count) noexcept {
        const auto halves = bits_as<std::uint32_t>(xoshiro(a_, b_, c_, d_));
        return convert<float>(bits_as<std::int32_t>(halves >> (32 - count)));
    }
    /// In (0, 1).
    BITSWARM_INLINE floats<Isa> open_uniform() noexcept { return (top_bits(23) + 0.5F) * 0x1p-23F; }
    /// In turns, strictly between -1/4 and 1/4.
    BITSWARM_INLINE floats<Isa> half_circle() noexcept { return (open_uniform() - 0.5F) * 0.5F; }
    BITSWARM_INLINE floats<Isa> squared_radius() noexcept {
        return log2_of_normal(open_uniform()) * (-2 * ln_2);
    }

    std::uint64_t* home_;
    words a_, b_, c_, d_;
};

} // namespace bitswarm::detail
