// The 0-1 knapsack problem: a multidimensional knapsack with one constraint, and its own format.
#pragma once

#include <bitswarm/problems/detail/scanner.hpp>
#include <bitswarm/problems/mkp/problem.hpp>

namespace bitswarm {
namespace detail {

/// The words of a line, in lower case and without colons.
inline std::vector<std::string> words_of(std::string_view line) {
    std::string text = lower_case(line.substr(0, 200));
    std::replace(text.begin(), text.end(), ':', ' ');
    const auto words = split(text, ' ');
    return {words.begin(), words.end()};
}

/// Whether the line is `profit weight` or the like. It refuses the other order.
inline bool names_kp01_columns(const scanner& in) {
    const auto words = words_of(in.rest());
    const auto is_weight = [](const std::string& word) {
        return word == "w" || word.starts_with("weight");
    };
    const auto is_profit = [](const std::string& word) {
        return word == "p" || word == "v" || word.starts_with("profit") ||
               word.starts_with("value");
    };
    if (words.size() == 2 && is_weight(words[0]) && is_profit(words[1])) {
        in.fail("the columns are named ", excerpt(in.rest()), ", but the profit must come first");
    }
    return words.size() == 2 && is_profit(words[0]) && is_weight(words[1]);
}

/// `4 20`, or `n=4 capacity=20`: the number of items and the capacity.
inline std::pair<std::size_t, double> read_kp01_header(scanner& in) {
    bool labelled = false;
    in.skip_titles([&](std::string_view line) {
        const auto words = words_of(line);
        labelled = !names_kp01_columns(in) && words.size() == 4 &&
                   (words[0] == "n" || words[0] == "items") && starts_like_number(words[1]) &&
                   (words[2] == "c" || words[2] == "w" || words[2] == "capacity");
        return labelled;
    });
    const auto skip_label = [&] {
        if (labelled) {
            in.skip(std::min(in.rest().find_first_of("+-.0123456789"), in.rest().size()));
        }
    };
    skip_label();
    const std::size_t items = in.count("the number of items", longest_side);
    skip_label();
    const double capacity = in.amount(named("the capacity"));
    in.expect_line_end("the header's two numbers (items, capacity)");
    if (in.more() && names_kp01_columns(in)) {
        in.skip(in.rest().size());
    }
    return {items, capacity};
}

} // namespace detail

namespace kp01 {

using problem = mkp::problem;

/// `n capacity`, then n lines `profit weight`, then perhaps a solution, which is not used.
inline problem read(std::istream& stream, std::string_view name = "input") {
    detail::scanner in{stream, name};
    const auto header = detail::read_kp01_header(in);
    const std::size_t items = header.first;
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
        return problem{std::move(profits), std::move(weights), {header.second}};
    });
}

inline problem read(const std::filesystem::path& path) {
    auto stream = detail::open_input(path);
    return read(stream, detail::display(path));
}

} // namespace kp01
} // namespace bitswarm
