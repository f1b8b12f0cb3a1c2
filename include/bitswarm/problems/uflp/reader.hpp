// The two public layouts, for m facilities and n customers:
//   OR-Library   `m n`, m pairs `capacity fixed_cost`, then for each customer a demand and m costs
//   UflLib       `FILE: name`, `m n 0`, then for each facility its number, fixed cost and n costs
// Capacities and demands are not used, and a capacity may be that very word.
#pragma once

#include <bitswarm/problems/detail/ufllib.hpp>
#include <bitswarm/problems/uflp/problem.hpp>

namespace bitswarm {
namespace detail {

class uflp_reader {
public:
    uflp_reader(std::istream& stream, std::string_view name) : in_{stream, name} {}

    uflp::problem read() {
        bool has_ufllib_title = false;
        in_.skip_titles([&](std::string_view line) {
            has_ufllib_title = has_ufllib_title || is_ufllib_title(line);
            return false;
        });
        const bool has_three_numbers = in_.tokens_left() == 3;
        facilities_ = in_.count("the number of facilities", longest_side);
        customers_ = in_.count("the number of customers",
                               std::min(longest_side, most_entries / facilities_));
        const std::optional<double> third = read_capacity(0);
        if (has_three_numbers && third && (has_ufllib_title || at_ufllib_row())) {
            read_ufllib(*third);
        } else {
            read_or_library();
        }
        return build_from(in_, [&] { return uflp::problem{fixed_costs_, service_costs_}; });
    }

private:
    std::optional<double> read_capacity(std::size_t facility) {
        if (lower_case(in_.peek()) == "capacity") {
            in_.take();
            return {};
        }
        return in_.amount(numbered("capacity", facility));
    }

    /// OR-Library's line breaks mean nothing, so its first line too may have three numbers.
    bool at_ufllib_row() {
        const double first = from_text<double>(in_.peek()).value_or(-1);
        return (first == 0 || first == 1) && in_.tokens_left() == customers_ + 2;
    }

    /// From the first fixed cost on.
    void read_or_library() {
        for (std::size_t i = 0; i < facilities_; ++i) {
            if (i > 0) {
                read_capacity(i);
            }
            fixed_costs_.push_back(in_.amount(numbered("fixed cost", i)));
        }
        for (std::size_t j = 0; j < customers_; ++j) {
            in_.amount(numbered("demand", j));
            for (auto& costs = service_costs_.emplace_back(); costs.size() < facilities_;) {
                costs.push_back(in_.amount(
                    [&] { return concat("cost ", costs.size() + 1, " of customer ", j + 1); }));
            }
        }
        in_.expect_end(concat("the ", customers_, " customers that the header promises"));
    }

    /// A row may wrap over lines, but must end with one.
    void read_ufllib(double medians) {
        in_.trust_titles();
        if (medians > 0) {
            in_.lines().fail_file(
                "the header's third number is ", medians,
                ", which marks a p-median problem; facility location has 0 there");
        }
        for (std::size_t i = 0; i < facilities_; ++i) {
            in_.expect_row_number("facility", i);
            fixed_costs_.push_back(in_.amount(numbered("fixed cost", i)));
            for (std::size_t j = 0; j < customers_; ++j) {
                const double cost =
                    in_.amount([&] { return concat("cost ", j + 1, " of facility ", i + 1); });
                (i == 0 ? service_costs_.emplace_back() : service_costs_[j]).push_back(cost);
            }
            in_.expect_line_end(concat("the ", customers_, " costs of facility ", i + 1));
        }
        in_.expect_end(concat("the ", facilities_, " facilities that the header promises"));
    }

    scanner in_;
    std::size_t facilities_ = 0;
    std::size_t customers_ = 0;
    std::vector<double> fixed_costs_;
    std::vector<std::vector<double>> service_costs_; // of each customer
};

} // namespace detail

namespace uflp {

/// `name` stands for the stream in error messages.
inline problem read(std::istream& stream, std::string_view name = "input") {
    return detail::uflp_reader{stream, name}.read();
}

inline problem read(const std::filesystem::path& path) {
    auto stream = detail::open_input(path);
    return read(stream, detail::display(path));
}

} // namespace uflp
} // namespace bitswarm
