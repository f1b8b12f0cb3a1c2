// The held-out problems that are made to test a search. Do not read while tuning.
#pragma once

#include "problem.hpp"

#include <array>

namespace black_box::held_out {

/// Deceptive and multimodal: a block is best at either end, and most of it leads to the middle.
inline problem bipolar(std::size_t blocks, random_engine random) {
    return blocks_by_ones("bipolar-6", blocks, {100, 0, 36, 64, 36, 0, 100}, random);
}

/// In each block of 12 a slope leads to a gap, which takes three flips at once to cross.
inline problem jumps(std::size_t blocks, random_engine random) {
    return blocks_by_ones("jump-3", blocks, {3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 2, 1, 15}, random);
}

/// Traps of three on every level of a tree. A trio that agrees passes its value up. Zeros and ones
/// tie below the top, but the slope leads to zeros, and at the top ones win.
template <std::size_t Size> problem hierarchical_trap(random_engine random) {
    const disguise read{Size, random};
    int levels = 0;
    for (std::size_t width = Size; width > 1; width /= 3) {
        ++levels;
    }
    return {.name = named("hierarchical-trap", Size),
            .bits = Size,
            .direction = maximise,
            .objective =
                [=](bit_view bits) {
                    constexpr std::size_t mixed = 4; // above any sum of three bits
                    constexpr std::array<int, 5> lower{20, 10, 0, 20, 0};
                    constexpr std::array<int, 5> top{18, 9, 0, 20, 0};
                    constexpr std::array<std::size_t, 5> passed{0, mixed, mixed, 1, mixed};
                    std::array<std::size_t, Size> symbols{};
                    for (std::size_t i = 0; i < Size; ++i) {
                        symbols[i] = read(bits, i);
                    }
                    int sum = 0;
                    int weight = 3;
                    for (std::size_t trios = Size / 3; trios > 0; trios /= 3, weight *= 3) {
                        for (std::size_t i = 0; i < trios; ++i) {
                            const std::size_t total = std::min(
                                symbols[3 * i] + symbols[3 * i + 1] + symbols[3 * i + 2], +mixed);
                            sum += weight * (trios == 1 ? top : lower)[total];
                            symbols[i] = passed[total];
                        }
                    }
                    return sum;
                },
            .optimum = 20 * levels * static_cast<int>(Size)};
}

/// Decoding: the failed parity checks, each on three bits of a planted word.
inline problem parity_checks(std::size_t size, random_engine random) {
    const bit_vector planted = coin_flips(size, random);
    std::vector<std::array<std::size_t, 3>> checks(5 * size);
    for (auto& check : checks) {
        std::ranges::copy(sample(3, size, random), check.begin());
    }
    std::vector<int> parities(checks.size());
    const auto parity = [=](bit_view bits, std::size_t k) {
        return bit(bits, checks[k][0]) ^ bit(bits, checks[k][1]) ^ bit(bits, checks[k][2]);
    };
    for (std::size_t k = 0; k < checks.size(); ++k) {
        parities[k] = parity(planted, k);
    }
    return {.name = named("parity-checks", size),
            .bits = size,
            .direction = minimise,
            .objective =
                [=](bit_view bits) {
                    int failed = 0;
                    for (std::size_t k = 0; k < parities.size(); ++k) {
                        failed += parity(bits, k) ^ parities[k];
                    }
                    return failed;
                },
            .optimum = 0};
}

/// A quadratic form in which each bit meets the eight before it in a hidden order.
inline problem banded_qubo(std::size_t size, random_engine random) {
    constexpr std::size_t band = 8;
    constexpr std::size_t windows = 2 << band;
    const disguise read{size, random};
    std::vector<std::int16_t> table(size * windows);
    for (std::size_t i = 0; i < size; ++i) {
        const auto row = numbers(band + 1, -100, 100, random);
        for (std::uint64_t window = 1; window < windows; window += 2) {
            table[i * windows + window] =
                static_cast<std::int16_t>(sum_of_chosen(row, {&window, band + 1}));
        }
    }
    const auto term = [=](std::size_t i, std::size_t window) {
        return int{table[i * windows + window]};
    };
    return {.name = named("qubo", size),
            .bits = size,
            .direction = maximise,
            .objective = [=](bit_view bits) { return chain_sum(bits, read, band, term); },
            .optimum = best_chain(size, band, term)};
}

} // namespace black_box::held_out
