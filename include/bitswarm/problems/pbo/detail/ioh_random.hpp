// The random numbers with which IOHexperimenter defines the dummy bits and the NK landscape.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

namespace bitswarm::detail {

/// Park and Miller's generator behind a table of 32 numbers. Unlike in Bays and Durham's shuffle,
/// each output is also the next state.
class ioh_random {
public:
    explicit ioh_random(std::uint64_t seed) noexcept : state_{seed} {
        for (int discarded = 0; discarded < 8; ++discarded) {
            state_ = successor(state_);
        }
        for (std::size_t slot = table_.size(); slot-- > 0;) {
            state_ = successor(state_);
            table_[slot] = state_;
        }
    }

    /// In (0, 1).
    double uniform() noexcept { return static_cast<double>(next()) / static_cast<double>(modulus); }

    /// The whole part of `uniform() * count`.
    std::size_t below(std::size_t count) noexcept {
        return static_cast<std::size_t>(next() * count / modulus);
    }

private:
    static constexpr std::uint64_t modulus = 2'147'483'647;
    static constexpr std::uint64_t states_per_slot = 67'108'865;

    static std::uint64_t successor(std::uint64_t state) noexcept { return state * 16807 % modulus; }

    std::uint64_t next() noexcept {
        std::uint64_t& slot = table_[static_cast<std::size_t>(state_ / states_per_slot)];
        const std::uint64_t drawn = slot;
        slot = successor(state_);
        state_ = drawn;
        return drawn;
    }

    std::uint64_t state_;
    std::array<std::uint64_t, 32> table_{};
};

} // namespace bitswarm::detail
