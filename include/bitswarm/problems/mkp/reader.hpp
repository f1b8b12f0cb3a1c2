// OR-Library's format: the number of problems, then for each `n m optimum`, n profits, m rows of n
// weights and m capacities. Line breaks mean nothing. A lone problem may come without the count.
#pragma once

#include <bitswarm/problems/detail/scanner.hpp>
#include <bitswarm/problems/mkp/problem.hpp>

namespace bitswarm {
namespace detail {

inline mkp::instance read_mkp_instance(scanner& in, std::size_t index) {
    const std::string of = concat(" of problem ", index);
    const std::size_t items = in.count("the number of items" + of, longest_side);
    const std::size_t constraints =
        in.count("the number of constraints" + of, std::min(longest_side, most_entries / items));
    in.amount([&] { return "the optimum" + of; });
    const auto list = [&](std::string_view kind, std::size_t count) {
        std::vector<double> values;
        while (values.size() < count) {
            values.push_back(in.amount([&] { return concat(kind, " ", values.size() + 1, of); }));
        }
        return values;
    };
    auto profits = list("profit", items);
    std::vector<std::vector<double>> weights;
    while (weights.size() < constraints) {
        weights.push_back(list(concat("row ", weights.size() + 1, ", weight"), items));
    }
    auto capacities = list("capacity", constraints);
    return build_from(in, [&] {
        return mkp::instance{std::move(profits), std::move(weights), std::move(capacities)};
    });
}

} // namespace detail

namespace mkp {

/// Every problem of a file. `name` stands for the stream in error messages.
inline std::vector<instance> read_all(std::istream& stream, std::string_view name = "input") {
    detail::scanner in{stream, name};
    in.skip_titles();
    const std::size_t count =
        in.tokens_left() == 3 ? 1 : in.count("the number of problems", detail::longest_side);
    std::vector<instance> all;
    while (all.size() < count) {
        all.push_back(detail::read_mkp_instance(in, all.size()));
    }
    in.expect_end(count == 1 ? "its one problem" : detail::concat("its ", count, " problems"));
    return all;
}

inline std::vector<instance> read_all(const std::filesystem::path& path) {
    auto stream = detail::open_input(path);
    return read_all(stream, detail::display(path));
}

/// Problem `index`, counted from 0. The whole file is checked, since a lost number shifts the rest.
inline problem read(std::istream& stream, std::size_t index = 0, std::string_view name = "input") {
    std::vector<instance> all = read_all(stream, name);
    if (index >= all.size()) {
        throw file_error{detail::concat(name, ": has no problem ", index,
                                        "; its problems are 0 to ", all.size() - 1)};
    }
    return problem{std::move(all[index])};
}

inline problem read(const std::filesystem::path& path, std::size_t index = 0) {
    auto stream = detail::open_input(path);
    return read(stream, index, detail::display(path));
}

} // namespace mkp
} // namespace bitswarm
