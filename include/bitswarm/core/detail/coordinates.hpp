// Lets an optimizer state its move for one coordinate and have it run on eight at a time.
// Every position given here must be a row of a `population`, which pads it to whole packs.
#pragma once

#include <bitswarm/core/population.hpp>

namespace bitswarm::detail {

/// Eight neighbouring coordinates, and fresh random numbers for each. C++ leaves the order of
/// operands open, so a move must not draw twice in one expression.
template <class Isa> class coordinates : public random_lanes<Isa> {
public:
    BITSWARM_INLINE explicit coordinates(random_engine& random) noexcept
        : random_lanes<Isa>{access::lanes(random)} {}

    /// These coordinates of a position.
    BITSWARM_INLINE floats<Isa> operator()(std::span<const float> position) const noexcept {
        return floats<Isa>::load(position.data() + first);
    }

    /// These bits as 0 or 1.
    BITSWARM_INLINE floats<Isa> operator()(bit_view bits) const noexcept {
        return select(spread(bits.words()[first / 64] >> (first % 64)), 1.0F, 0.0F);
    }

    BITSWARM_INLINE void store(std::span<float> position, const floats<Isa>& x) const noexcept {
        x.store(position.data() + first);
    }

    /// Each coordinate from its own member of a population: number `skip` + floor(`which`).
    BITSWARM_INLINE floats<Isa> of_members(const population& members, const floats<Isa>& which,
                                           const integers<Isa>& skip = 0) const noexcept {
        const position_rows rows = access::rows(members);
        const float* const column = rows.first + first;
        const auto member = unpacked(convert<std::int32_t>(which) + skip);
        return from_lanes<Isa>([&](std::size_t lane) BITSWARM_KERNEL {
            return column[rows.order[member[lane]] * rows.stride + lane];
        });
    }

    /// For each coordinate, a random one of `position`.
    BITSWARM_INLINE floats<Isa> any_of(std::span<const float> position) noexcept {
        const auto index =
            unpacked(convert<std::int32_t>(this->uniform() * static_cast<float>(position.size())));
        return from_lanes<Isa>([&](std::size_t lane)
                                   BITSWARM_KERNEL { return position[index[lane]]; });
    }

    /// Uniform in [-bound, bound).
    BITSWARM_INLINE floats<Isa> within(float bound) noexcept {
        return (this->uniform() - 0.5F) * (2 * bound);
    }

    /// The lanes whose bit is set in the low byte of `bits`.
    BITSWARM_INLINE static integers<Isa> spread(std::uint64_t bits) noexcept {
        constexpr std::array<std::int32_t, lanes> lane_bit{1, 2, 4, 8, 16, 32, 64, 128};
        const auto chosen = static_cast<std::int32_t>(bits & 0xff);
        return (integers<Isa>::load(lane_bit.data()) & chosen) > 0;
    }

    std::size_t first = 0;

private:
    BITSWARM_INLINE static auto unpacked(const integers<Isa>& index) noexcept {
        std::array<std::uint32_t, lanes> each; // NOLINT(*-member-init)
        bits_as<std::uint32_t>(index).store(each.data());
        return each;
    }
};

/// Sets each coordinate of `position` to `move(at)`, where `at` is a `coordinates`.
template <class Move>
void per_coordinate(std::span<float> position, random_engine& random, Move move) {
    dispatch([&]<class Isa>(Isa) BITSWARM_KERNEL {
        // Local copies, which no store to a position can change, stay in registers.
        const Move local_move = move;
        const std::span<float> target = position;
        coordinates<Isa> at{random};
        for (; at.first < target.size(); at.first += lanes) {
            at.store(target, local_move(at));
        }
    });
}

/// Holds `x` within [-bound, bound]; NaN becomes `bound`.
template <class Isa> BITSWARM_INLINE floats<Isa> clamp(const floats<Isa>& x, float bound) noexcept {
    return max(min(x, bound), -bound);
}

/// Zero where `x` is so small that it would soon be subnormal, which is slow on many processors.
template <class Isa> BITSWARM_INLINE floats<Isa> flush_tiny(const floats<Isa>& x) noexcept {
    return select(abs(x) < 1e-30F, 0.0F, x);
}

inline void clamp_position(std::span<float> position, float bound) noexcept {
    dispatch([=]<class Isa>(Isa) BITSWARM_KERNEL {
        const float limit = bound;
        float* const last = position.data() + position.size();
        for (float* x = position.data(); x < last; x += lanes) {
            clamp(floats<Isa>::load(x), limit).store(x);
        }
    });
}

inline void scatter_position(std::span<float> position, random_engine& random, float bound) {
    per_coordinate(position, random, [=](auto& at) { return at.within(bound); });
}

inline float squared_distance(std::span<const float> a, std::span<const float> b) noexcept {
    return dispatch([=]<class Isa>(Isa) BITSWARM_KERNEL {
        floats<Isa> sum = 0.0F;
        for (std::size_t i = 0; i < a.size(); i += lanes) {
            auto gap = floats<Isa>::load(&a[i]) - floats<Isa>::load(&b[i]);
            if (a.size() - i < lanes) { // leave out the padding
                gap = select(coordinates<Isa>::spread(bit_mask(a.size() - i) - 1), gap, 0.0F);
            }
            sum = sum + gap * gap;
        }
        return ((sum[0] + sum[1]) + (sum[2] + sum[3])) + ((sum[4] + sum[5]) + (sum[6] + sum[7]));
    });
}

} // namespace bitswarm::detail
