#pragma once

#include <bitswarm/core/random.hpp>
#include <bitswarm/math/functions.hpp>

#include <boost/random/geometric_distribution.hpp>

namespace bitswarm::detail {

/// Flips each bit with the given chance, in time that follows the flips. Returns their number.
[[gnu::noinline]] inline std::size_t flip_each(bit_span bits, double chance,
                                               random_engine& random) {
    if (chance <= 0) {
        return 0;
    }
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

/// Draws a from 1 to `most` with weight a^-beta, for beta > 1. Boost's discrete distribution would
/// do, but its header adds a tenth of a second to every user's build.
class power_law {
public:
    power_law(std::size_t most, double beta) noexcept
        : most_{static_cast<double>(most)},
          shape_{beta - 1} {}

    /// Devroye's rejection from a Pareto distribution (Non-Uniform Random Variate Generation,
    /// X.6.1).
    std::size_t operator()(random_engine& random) const noexcept {
        while (most_ > 1) {
            const double a = math::floor(math::pow(1 - random.uniform(), -1 / shape_));
            if (a == 1 || (a <= most_ && random.uniform() * excess(a) <= excess(1))) {
                return static_cast<std::size_t>(a);
            }
        }
        return 1;
    }

private:
    /// How much more often than it should be the Pareto distribution gives a, up to a factor.
    double excess(double a) const noexcept { return a * (1 - math::pow(1 + 1 / a, -shape_)); }

    double most_;
    double shape_;
};

} // namespace bitswarm::detail
