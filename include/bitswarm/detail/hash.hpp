// Hashes that are the same on every platform. Seeds and stored checksums depend on them, so they
// must never change.
#pragma once

#include <bit>
#include <concepts>
#include <cstdint>
#include <string_view>

namespace bitswarm::detail {

inline constexpr std::uint64_t golden_gamma = 0x9e3779b97f4a7c15;

/// The output function of SplitMix64: a bijection in which every bit reaches every other.
constexpr std::uint64_t scramble(std::uint64_t x) noexcept {
    x = (x ^ (x >> 30)) * 0xbf58476d1ce4e5b9;
    x = (x ^ (x >> 27)) * 0x94d049bb133111eb;
    return x ^ (x >> 31);
}

class hasher {
public:
    template <std::integral T> constexpr hasher& add(T value) noexcept {
        state_ = scramble(state_ + golden_gamma) ^ static_cast<std::uint64_t>(value);
        return *this;
    }
    constexpr hasher& add(double value) noexcept {
        return add(std::bit_cast<std::uint64_t>(value));
    }
    constexpr hasher& add(std::string_view text) noexcept {
        for (const char letter : text) {
            add(static_cast<unsigned char>(letter));
        }
        return add(text.size());
    }
    template <class Range> constexpr hasher& add_all(const Range& values) noexcept {
        for (const auto value : values) {
            add(value);
        }
        return add(values.size());
    }
    constexpr std::uint64_t value() const noexcept { return scramble(state_ + golden_gamma); }

private:
    std::uint64_t state_ = 0;
};

} // namespace bitswarm::detail
