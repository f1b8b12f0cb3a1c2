// PBO functions 1, 2 and 4 to 17: OneMax and LeadingOnes, each under one layer of the W-model.
#pragma once

#include <bitswarm/problems/pbo/detail/ioh_random.hpp>
#include <bitswarm/problems/pbo/detail/scratch.hpp>

#include <numeric>
#include <optional>

namespace bitswarm::detail {

class pbo_w_model {
public:
    enum class base : std::uint8_t { one_max, leading_ones };
    /// In the order of the functions' numbers.
    enum class layer : std::uint8_t {
        dummy_1,
        dummy_2,
        neutrality,
        epistasis,
        ruggedness_1,
        ruggedness_2,
        ruggedness_3,
        none
    };

    pbo_w_model(base counting, layer above, std::size_t size)
        : base_{counting},
          layer_{above},
          counted_{size} {
        if (above == layer::dummy_1 || above == layer::dummy_2) {
            count_a_sample(above == layer::dummy_1 ? size / 2 : size * 9 / 10);
            return;
        }
        const std::size_t group = above == layer::neutrality ? 3 : 1;
        for (std::size_t first = 0; first + group <= size; first += group) {
            counted_.flip(first);
        }
    }

    std::optional<double> optimum() const { return static_cast<double>(rugged(counted_.count())); }

    double value(const pbo_scratch& bits) const noexcept {
        const auto counted = counted_.words();
        std::size_t ones = 0;
        for (std::size_t w = 0; w < counted.size(); ++w) {
            const std::uint64_t zeros = counted[w] & ~layered_word(bits, w);
            if (base_ == base::leading_ones && zeros != 0) {
                const std::uint64_t before_first_zero = (zeros - 1) & ~zeros;
                ones += ones_in(counted[w] & before_first_zero);
                break;
            }
            ones += ones_in(counted[w] ^ zeros);
        }
        return static_cast<double>(rugged(ones));
    }

private:
    /// IOHexperimenter's choice: its seed, and swaps with any position, not only the later ones.
    void count_a_sample(std::size_t count) {
        ioh_random random{10'000};
        std::vector<std::size_t> order(counted_.size());
        std::iota(order.begin(), order.end(), std::size_t{0});
        for (std::size_t i = 0; i < count; ++i) {
            std::swap(order[i], order[random.below(order.size())]);
        }
        for (std::size_t i = 0; i < count; ++i) {
            counted_.flip(order[i]);
        }
    }

    std::uint64_t layered_word(const pbo_scratch& bits, std::size_t w) const noexcept {
        const std::uint64_t word = bits.words[w];
        if (layer_ == layer::neutrality) {
            // Each bit becomes the majority of itself and the next two.
            const std::uint64_t second = bits.word_from(64 * w + 1);
            const std::uint64_t third = bits.word_from(64 * w + 2);
            return (word & (second | third)) | (second & third);
        }
        if (layer_ == layer::epistasis) {
            // In blocks of four, each bit becomes the parity of its block without the next bit.
            constexpr std::uint64_t firsts = 0x1111'1111'1111'1111;
            const std::uint64_t pairs = word ^ (word >> 1);
            const std::uint64_t parities = (pairs ^ (pairs >> 2)) & firsts;
            return (parities * 0b1111) ^ ((word >> 1) & (firsts * 0b0111));
        }
        return word;
    }

    std::size_t rugged(std::size_t ones) const noexcept {
        const std::size_t size = counted_.size();
        if (layer_ == layer::ruggedness_1) { // plateaus of two
            return (ones + size % 2) / 2 + 1;
        }
        if (layer_ == layer::ruggedness_2 && ones < size) { // neighbouring values change places
            return (size - ones) % 2 == 0 ? ones + 1 : std::max<std::size_t>(ones, 1) - 1;
        }
        if (layer_ == layer::ruggedness_3 && ones < size) { // runs of five values are reversed
            const std::size_t end = size - (size - 1 - ones) / 5 * 5;
            const std::size_t begin = end - std::min<std::size_t>(end, 5);
            return begin + (end - 1 - ones);
        }
        return ones;
    }

    base base_;
    layer layer_;
    bit_vector counted_;
};

} // namespace bitswarm::detail
