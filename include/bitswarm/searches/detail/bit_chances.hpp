#pragma once

#include <bitswarm/searches/detail/bit_order.hpp>

namespace bitswarm::detail {

/// A chance of a one for each bit. The chances of 64 bits lie across words, a word for each binary
/// digit, so that 64 bits are sampled with about eight random numbers.
class bit_chances {
public:
    explicit bit_chances(std::size_t size) : size_{size}, digits_(places * ((size + 63) / 64)) {
        reset();
    }

    /// Every chance becomes one half.
    void reset() noexcept {
        for (std::size_t i = 0; i < digits_.size(); ++i) {
            digits_[i] = i % places == 0 ? ~std::uint64_t{0} : 0;
        }
    }

    /// Each chance becomes `ones[bit] / total`, but stays 1 / size away from 0 and 1.
    void assign(const index_list& ones, std::size_t total) noexcept {
        constexpr std::uint64_t whole = std::uint64_t{1} << places;
        const std::uint64_t margin = whole / std::max<std::size_t>(size_, 2);
        for (std::size_t first = 0; first < size_; first += 64) {
            // Most bits sit at a margin, and those are written a word at a time.
            std::uint64_t* const digits = &digits_[first / 64 * places];
            std::uint64_t low = 0;
            std::uint64_t high = 0;
            std::fill_n(digits, places, std::uint64_t{0});
            for (std::size_t bit = first; bit < std::min(first + 64, size_); ++bit) {
                const std::uint64_t mask = std::uint64_t{1} << (bit - first);
                if (ones[bit] * size_ <= total) {
                    low |= mask;
                } else if ((total - ones[bit]) * size_ <= total) {
                    high |= mask;
                } else {
                    write(digits, mask, ones[bit] * whole / total);
                }
            }
            write(digits, low, margin);
            write(digits, high, whole - margin);
        }
    }

    /// Compares a random fraction with each chance, digit by digit, until all 64 are decided.
    void sample(bit_span bits, random_engine& random) const noexcept {
        for (std::size_t w = 0; w < bits.words().size(); ++w) {
            const std::size_t count = std::min<std::size_t>(64, size_ - 64 * w);
            std::uint64_t tied = ~std::uint64_t{0} >> (64 - count);
            std::uint64_t ones = 0;
            for (std::size_t place = 0; place < places && tied != 0; ++place) {
                const std::uint64_t differs = tied & random();
                ones |= differs & digits_[w * places + place];
                tied ^= differs;
            }
            bits.words()[w] = ones;
        }
    }

    void serialize(auto& state) { state(std::span{digits_}); }

private:
    static constexpr std::size_t places = 24;

    /// Gives the bits of `mask` the chance `numerator / 2^places`.
    static void write(std::uint64_t* digits, std::uint64_t mask, std::uint64_t numerator) noexcept {
        for (std::size_t place = 0; place < places; ++place) {
            digits[place] |= mask & (0 - ((numerator >> (places - 1 - place)) & 1));
        }
    }

    std::size_t size_;
    std::vector<std::uint64_t> digits_;
};

} // namespace bitswarm::detail
