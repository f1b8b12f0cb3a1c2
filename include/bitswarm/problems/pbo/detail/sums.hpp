// PBO functions 3, 18, 24 and 25, which are sums over bits, shifts or blocks.
#pragma once

#include <bitswarm/problems/pbo/detail/ioh_random.hpp>
#include <bitswarm/problems/pbo/detail/scratch.hpp>

#include <optional>

namespace bitswarm::detail {

/// Bit i is worth i + 1.
struct pbo_linear {
    std::size_t size;

    std::optional<double> optimum() const {
        const std::uint64_t sum = std::uint64_t{size} * (size + 1) / 2;
        return static_cast<double>(sum);
    }

    double value(const pbo_scratch& bits) const noexcept {
        std::uint64_t sum = 0;
        bit_view{bits.words.data(), size}.for_each_one([&](std::size_t i) { sum += i + 1; });
        return static_cast<double>(sum);
    }
};

/// Low autocorrelation binary sequences: the merit factor n^2 / 2E, where the energy E sums the
/// squared correlations of the sequence with its shifts.
struct pbo_labs {
    std::size_t size;

    std::optional<double> optimum() const { return std::nullopt; }

    double value(const pbo_scratch& bits) const noexcept {
        std::int64_t energy = 0; // at most n^3 / 3
        for (std::size_t shift = 1; shift < size; ++shift) {
            const auto differences = [&](std::size_t w) {
                return bits.words[w] ^ bits.word_from(64 * w + shift);
            };
            const std::size_t pairs = size - shift;
            const std::size_t last = words_for(pairs) - 1;
            std::size_t unequal = ones_in(differences(last) & last_word_mask(pairs));
            for (std::size_t w = 0; w < last; ++w) {
                unequal += ones_in(differences(w));
            }
            const auto correlation =
                static_cast<std::int64_t>(pairs) - 2 * static_cast<std::int64_t>(unequal);
            energy += correlation * correlation;
        }
        return static_cast<double>(std::uint64_t{size} * size) / static_cast<double>(2 * energy);
    }
};

/// A block of five bits is worth 1 if all are ones, and else (4 - ones) / 5.
struct pbo_trap {
    static constexpr std::size_t block = 5;
    std::size_t blocks;

    std::optional<double> optimum() const { return static_cast<double>(blocks); }

    double value(const pbo_scratch& bits) const noexcept {
        // Whole fifths, so that rounding cannot part solutions of equal worth.
        constexpr std::array<std::uint8_t, block + 1> worth{4, 3, 2, 1, 0, 5};
        std::size_t fifths = 0;
        for (std::size_t i = 0; i < blocks; ++i) {
            fifths += worth[ones_in(bits.word_from(block * i) & last_word_mask(block))];
        }
        return static_cast<double>(fifths) / block;
    }
};

/// An NK landscape with K = 1: minus the mean of random costs, each of a bit and its partner.
class pbo_nk_landscape {
public:
    explicit pbo_nk_landscape(std::size_t size) : terms_(size) {
        for (std::size_t i = 0; i < size; ++i) {
            // IOHexperimenter's seeds. A bit may be its own partner.
            terms_[i].partner = ioh_random{i + 1}.below(size);
            ioh_random random{2 * (i + 1)};
            for (double& cost : terms_[i].costs) {
                cost = random.uniform();
            }
        }
    }

    std::optional<double> optimum() const { return std::nullopt; }

    double value(const pbo_scratch& bits) const noexcept {
        double sum = 0;
        for (std::size_t i = 0; i < terms_.size(); ++i) {
            sum += terms_[i].costs[bits.bit(i) + 2 * bits.bit(terms_[i].partner)];
        }
        return -sum / static_cast<double>(terms_.size());
    }

private:
    struct term {
        std::size_t partner;
        std::array<double, 4> costs;
    };

    std::vector<term> terms_;
};

} // namespace bitswarm::detail
