// OR-Library's layout: the number of problems, then for each `n m optimum`, n profits, m rows of n
// weights and m capacities. Line breaks mean nothing. A lone problem may come without the count.
#pragma once

#include <bitswarm/problems/mkp/detail/look_alikes.hpp>

namespace bitswarm::detail {

inline std::pair<mkp_layout, number_list> read_or_library_problem(scanner& in, std::size_t index) {
    const std::string of = concat(" of problem ", index);
    const std::size_t items = in.count("the number of items" + of, longest_side);
    const std::size_t constraints =
        in.count("the number of constraints" + of, std::min(longest_side, most_entries / items));
    in.amount([&] { return "the optimum" + of; });
    number_list numbers;
    const auto read_list = [&](std::string_view kind, std::size_t count) {
        for (std::size_t i = 0; i < count; ++i) {
            numbers.read(in, [&] { return concat(kind, " ", i + 1, of); });
        }
    };
    read_list("profit", items);
    for (std::size_t row = 0; row < constraints; ++row) {
        read_list(concat("row ", row + 1, ", weight"), items);
    }
    read_list("capacity", constraints);
    return {mkp_layout{items, constraints}, std::move(numbers)};
}

/// What follows the number of problems, to the end of the file.
inline std::vector<mkp::instance> read_or_library(scanner& in, std::size_t count) {
    std::vector<mkp::instance> all;
    while (all.size() < count) {
        const auto [layout, numbers] = read_or_library_problem(in, all.size());
        all.push_back(layout.build(in, numbers.all()));
    }
    in.expect_end(count == 1 ? "its one problem" : concat("its ", count, " problems"));
    return all;
}

inline mkp::instance read_lone_or_library(scanner& in, bool has_ufllib_title) {
    const auto [layout, numbers] = read_or_library_problem(in, 0);
    refuse_look_alikes(in, numbers, layout, has_ufllib_title,
                       "put a line with 1, the number of problems, above its header");
    in.expect_end("its one problem");
    return layout.build(in, numbers.all());
}

} // namespace bitswarm::detail
