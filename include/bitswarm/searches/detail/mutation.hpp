#pragma once

#include <bitswarm/core/random.hpp>

#include <boost/random/geometric_distribution.hpp>

namespace bitswarm::detail {

/// Flips each bit with the given chance, in time that follows the flips. Returns their number.
inline std::size_t flip_each(bit_span bits, double chance, random_engine& random) {
    if (chance >= 1) {
        for (std::size_t i = 0; i < bits.size(); ++i) {
            bits.flip(i);
        }
        return bits.size();
    }
    const boost::random::geometric_distribution<std::uint64_t> gap{chance};
    std::size_t flips = 0;
    for (auto i = gap(random); i < bits.size(); i += 1 + gap(random), ++flips) {
        bits.flip(static_cast<std::size_t>(i));
    }
    return flips;
}

/// The same, on condition that at least one bit flips.
inline void flip_some(bit_span bits, double chance, random_engine& random) {
    while (flip_each(bits, chance, random) == 0) {
    }
}

} // namespace bitswarm::detail
