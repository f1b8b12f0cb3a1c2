// The solution as the PBO functions read it.
#pragma once

#include <bitswarm/core/bits.hpp>

namespace bitswarm::detail {

constexpr std::size_t ones_in(std::uint64_t word) noexcept {
    return static_cast<std::size_t>(std::popcount(word));
}

struct pbo_scratch {
    std::vector<std::uint64_t> words; // the solution, then a zero word for `word_from` to read
    std::vector<std::uint64_t> lines; // for N-Queens

    void prepare(std::size_t size) {
        words.resize(words_for(size) + 1);
        words.back() = 0;
        // A board has under 6 * side lines, side <= size / 8 + 2, and marks reach a word further.
        lines.resize(words_for(size) + 2);
    }

    std::size_t bit(std::size_t index) const noexcept {
        return static_cast<std::size_t>((words[index / 64] >> (index % 64)) & 1);
    }

    /// The 64 bits from `first` on, which must lie in a word of the solution.
    std::uint64_t word_from(std::size_t first) const noexcept {
        // In two steps, since a shift by 64 is undefined.
        return (words[first / 64] >> (first % 64)) |
               ((words[first / 64 + 1] << 1) << (63 - first % 64));
    }
};

} // namespace bitswarm::detail
