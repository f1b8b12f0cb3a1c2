#pragma once

#include <bitswarm/constraints/detail/constraint_table.hpp>
#include <bitswarm/core/neighbourhood.hpp>

namespace bitswarm::detail {

/// A problem's own neighbourhood, less the moves that would break a declared constraint.
template <class Inner, class Table> class constrained_neighbourhood {
public:
    constrained_neighbourhood(Inner inner, const Table& table)
        : inner_{std::move(inner)},
          table_{&table} {}

    void reset(bit_view bits, random_engine& random) {
        call_reset(inner_, bits, random);
        table_->measure(bits, used_);
    }

    void scan(move_chooser& chooser) {
        access::filter_moves(chooser, this);
        inner_.scan(chooser);
    }

    void apply(bit_move move) {
        inner_.apply(move);
        table_->measure(bits(), used_);
    }

    /// One that ends outside the constraints is taken back.
    void shake(random_engine& random) {
        if constexpr (has_shake<Inner>) {
            const bit_vector before{bits()};
            inner_.shake(random);
            table_->measure(bits(), used_);
            if (!table_->holds(used_)) {
                reset(before, random);
            }
        }
    }

    bit_view bits() const { return inner_.bits(); }
    auto value() const { return inner_.value(); }

    bool admits(bit_move move) const noexcept {
        const auto rows_of = [&](std::size_t bit) {
            return bit == bit_move::none ? typename Table::indices{} : table_->rows_of(bit);
        };
        const auto weight = [&](std::size_t bit, std::size_t k) {
            return bit == bit_move::none ? 0 : table_->weight(bit, k);
        };
        const auto is_among = [](auto rows, std::size_t r) {
            return std::find(rows.begin(), rows.end(), r) != rows.end();
        };
        bool holds = true;
        for (const std::size_t r : rows_of(move.drop)) {
            holds = holds &&
                    (used_.counts[r] > table_->rows()[r].least || is_among(rows_of(move.add), r));
        }
        for (const std::size_t r : rows_of(move.add)) {
            holds = holds &&
                    (used_.counts[r] < table_->rows()[r].most || is_among(rows_of(move.drop), r));
        }
        for (std::size_t k = 0; k < table_->budgets(); ++k) {
            holds = holds && used_.loads[k] - weight(move.drop, k) + weight(move.add, k) <=
                                 table_->capacity(k);
        }
        return holds;
    }

private:
    Inner inner_;
    const Table* table_;
    constraint_usage used_;
};

} // namespace bitswarm::detail
