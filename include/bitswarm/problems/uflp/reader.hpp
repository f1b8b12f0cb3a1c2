// OR-Library's format: `m n`, m pairs `capacity fixed_cost`, then for each of the n customers a
// demand and m costs. Capacities and demands are not used, and a capacity may be that very word.
#pragma once

#include <bitswarm/problems/detail/scanner.hpp>
#include <bitswarm/problems/uflp/problem.hpp>

namespace bitswarm::uflp {

/// `name` stands for the stream in error messages.
inline problem read(std::istream& stream, std::string_view name = "input") {
    using detail::concat;
    detail::scanner in{stream, name};
    in.skip_titles();
    const std::size_t facilities = in.count("the number of facilities", detail::longest_side);
    const std::size_t customers =
        in.count("the number of customers",
                 std::min(detail::longest_side, detail::most_entries / facilities));
    std::vector<double> fixed_costs;
    for (std::size_t i = 0; i < facilities; ++i) {
        if (detail::lower_case(in.peek()) == "capacity") {
            in.take();
        } else {
            in.amount(detail::numbered("capacity", i));
        }
        fixed_costs.push_back(in.amount(detail::numbered("fixed cost", i)));
    }
    std::vector<std::vector<double>> service_costs;
    for (std::size_t j = 0; j < customers; ++j) {
        in.amount(detail::numbered("demand", j));
        for (auto& costs = service_costs.emplace_back(); costs.size() < facilities;) {
            costs.push_back(in.amount(
                [&] { return concat("cost ", costs.size() + 1, " of customer ", j + 1); }));
        }
    }
    in.expect_end(concat("the ", customers, " customers that the header promises"));
    return detail::build_from(in, [&] { return problem{fixed_costs, service_costs}; });
}

inline problem read(const std::filesystem::path& path) {
    auto stream = detail::open_input(path);
    return read(stream, detail::display(path));
}

} // namespace bitswarm::uflp
