#pragma once

#include <bitswarm/problems/detail/number_list.hpp>
#include <bitswarm/problems/mkp/instance.hpp>

namespace bitswarm::detail {

/// Where the lists of one problem lie among the numbers after its header. The profits come first.
struct mkp_layout {
    std::size_t items;
    std::size_t constraints;
    bool capacities_last = true; // or else before the weights

    std::size_t size() const noexcept { return items + constraints * items + constraints; }

    std::span<const double> weights(std::span<const double> numbers,
                                    std::size_t row) const noexcept {
        return numbers.subspan(items + (capacities_last ? 0 : constraints) + row * items, items);
    }
    std::span<const double> capacities(std::span<const double> numbers) const noexcept {
        return numbers.subspan(capacities_last ? size() - constraints : items, constraints);
    }

    /// Whether each list ends with a line; see `number_list::has_lists`.
    bool fits_lines(const number_list& numbers, int slip = 0) const {
        std::vector<std::size_t> lengths(constraints + 2, items);
        lengths[capacities_last ? constraints + 1 : 1] = constraints;
        return numbers.has_lists(lengths, slip);
    }

    mkp::instance build(const scanner& in, std::span<const double> numbers) const {
        const auto copy = [](std::span<const double> list) {
            return std::vector<double>{list.begin(), list.end()};
        };
        std::vector<std::vector<double>> rows;
        while (rows.size() < constraints) {
            rows.push_back(copy(weights(numbers, rows.size())));
        }
        return build_from(in, [&] {
            return mkp::instance{copy(numbers.subspan(0, items)), std::move(rows),
                                 copy(capacities(numbers))};
        });
    }
};

} // namespace bitswarm::detail
