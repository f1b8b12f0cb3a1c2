// Two other problems have files with three numbers on the first line, and then as many as a lone
// knapsack has. They are known here also when slightly damaged, since their own readers then refuse
// them and they would pass for knapsacks.
#pragma once

#include <bitswarm/problems/mkp/detail/layout.hpp>

namespace bitswarm::detail {

/// Whether the numbers are UflLib's rows: a facility's number, its fixed cost and n costs.
inline bool looks_like_ufllib(const number_list& numbers, mkp_layout layout, bool has_its_title) {
    const auto numbered_among = [&](const std::vector<std::size_t>& starts) {
        const std::size_t first = numbers[0] == 0 ? 0 : 1;
        std::size_t count = 0;
        for (std::size_t row = 0; row < starts.size(); ++row) {
            count += numbers[starts[row]] == static_cast<double>(first + row) ? 1U : 0U;
        }
        return count;
    };
    std::vector<std::size_t> lines;
    std::vector<std::size_t> rows; // however they wrap
    for (std::size_t i = 0; i < numbers.size(); ++i) {
        if (i == 0 || numbers.line_ends_after(i)) {
            lines.push_back(i);
        }
        if (i % (layout.constraints + 2) == 0) {
            rows.push_back(i);
        }
    }
    if (!layout.fits_lines(numbers) &&
        ((has_its_title && (lines == rows || numbered_among(rows) == rows.size())) ||
         (lines.size() == layout.items && lines.size() > 1 &&
          2 * numbered_among(lines) > lines.size()))) {
        return true;
    }
    return rows.size() >= 4 && numbered_among(rows) == rows.size(); // fewer could be chance
}

/// Whether the numbers are those of a set-union knapsack without labels: profits, the weights of
/// the elements, and a row of 0s and 1s for each item.
inline bool looks_like_sukp(const number_list& numbers, mkp_layout layout) {
    const auto mostly_bits = [](std::span<const double> list) {
        const auto is_bit = [](double value) { return value == 0 || value == 1; };
        return 2 * std::count_if(list.begin(), list.end(), is_bit) > std::ssize(list);
    };
    const std::size_t entries = layout.items * layout.constraints;
    const auto capacities = layout.capacities(numbers.all());
    if (layout.items < 2 || !mostly_bits(numbers.all().last(entries))) {
        return false;
    }
    std::vector<std::size_t> lengths(layout.items + 2, layout.constraints);
    lengths[0] = layout.items;
    const bool fits_lines = numbers.has_lists(lengths);
    if (fits_lines != layout.fits_lines(numbers)) {
        return fits_lines;
    }
    // Set packing is a knapsack of 0s and 1s too, but there every item fits when it is alone.
    const auto row = layout.weights(numbers.all(), 0);
    const bool senseless = *std::max_element(row.begin(), row.end()) > capacities[0] ||
                           *std::min_element(capacities.begin(), capacities.end()) == 0;
    return senseless && mostly_bits(capacities) && (fits_lines || entries >= 12);
}

inline void refuse_look_alikes(const scanner& in, const number_list& numbers, mkp_layout layout,
                               bool has_ufllib_title, std::string_view way_out) {
    const char* const other =
        looks_like_ufllib(numbers, layout, has_ufllib_title)
            ? "UflLib's facility location problems, with a numbered row for each facility"
        : looks_like_sukp(numbers, layout) ? "a set-union knapsack, with its matrix of 0s and 1s"
                                           : nullptr;
    if (other != nullptr) {
        in.lines().fail_file("has the layout of ", other,
                             ". If it is a multidimensional knapsack, ", way_out);
    }
}

} // namespace bitswarm::detail
