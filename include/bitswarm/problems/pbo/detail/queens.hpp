// PBO function 23.
#pragma once

#include <bitswarm/problems/pbo/detail/scratch.hpp>

#include <optional>

namespace bitswarm::detail {

/// The number of queens, less `side` for each queen after the first in a row, column or diagonal.
struct pbo_queens {
    std::size_t side;

    /// Boards of two and three rows hold one queen fewer than they have rows.
    std::optional<double> optimum() const {
        return static_cast<double>(side == 2 || side == 3 ? side - 1 : side);
    }

    double value(pbo_scratch& space) const noexcept {
        // A bit for each occupied line: the rows, the columns and the diagonals of both directions.
        std::fill(space.lines.begin(), space.lines.end(), std::uint64_t{0});
        const auto mark = [&](std::size_t first, std::uint64_t word) {
            space.lines[first / 64] |= word << (first % 64);
            space.lines[first / 64 + 1] |= (word >> 1) >> (63 - first % 64);
        };
        std::uint64_t queens = 0;
        for (std::size_t row = 0; row < side; ++row) {
            for (std::size_t column = 0; column < side; column += 64) {
                std::uint64_t word = space.word_from(row * side + column);
                if (column + 64 > side) {
                    word &= last_word_mask(side);
                }
                queens += ones_in(word);
                mark(row, word != 0 ? 1 : 0);
                mark(side + column, word);
                mark(2 * side + column + row, word);
                mark(4 * side + column + (side - 1 - row), word);
            }
        }
        std::uint64_t surplus = 4 * queens;
        for (const std::uint64_t occupied : space.lines) {
            surplus -= ones_in(occupied);
        }
        return static_cast<double>(queens) - static_cast<double>(side * surplus);
    }
};

} // namespace bitswarm::detail
