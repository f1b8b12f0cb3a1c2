// The 0-1 knapsack problem: a multidimensional knapsack with one constraint, and its own format.
#pragma once

#include <bitswarm/detail/scanner.hpp>
#include <bitswarm/problems/mkp/problem.hpp>

namespace bitswarm::kp01 {

using problem = mkp::problem;

/// `n capacity`, then n lines `profit weight`, then perhaps a solution, which is not used.
inline problem read(std::istream& stream, std::string_view name = "input") {
    detail::scanner in{stream, name};
    in.skip_titles();
    const std::size_t items = in.count("the number of items", detail::longest_side);
    const double capacity = in.amount(detail::named("the capacity"));
    in.expect_line_end("the header's two numbers (items, capacity)");
    std::vector<double> profits;
    std::vector<std::vector<double>> weights(1);
    for (std::size_t i = 0; i < items; ++i) {
        profits.push_back(in.amount(detail::numbered("profit", i)));
        if (in.line_done()) {
            in.fail("item ", i + 1, " has one number, but needs a profit and a weight");
        }
        weights[0].push_back(in.amount(detail::numbered("weight", i)));
        in.expect_line_end("an item's profit and weight");
    }
    const std::string promised = detail::concat("the ", items, " items that the header promises");
    if (in.more() && in.rest().find_first_not_of("01 ") == std::string_view::npos) {
        std::size_t count = 0;
        while (count < items && in.more()) {
            count = in.bits(count, items, [](std::size_t /*item*/) {});
        }
        if (count != items) {
            in.fail("what follows ", promised, " is not a solution: it has ", count, " bits");
        }
    }
    in.expect_end(promised);
    return detail::build_from(in, [&] {
        return problem{std::move(profits), std::move(weights), {capacity}};
    });
}

inline problem read(const std::filesystem::path& path) {
    auto stream = detail::open_input(path);
    return read(stream, detail::display(path));
}

} // namespace bitswarm::kp01
