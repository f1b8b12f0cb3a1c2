// The format of the standard instances, with its labels or bare; see docs/problems.md.
#pragma once

#include <bitswarm/problems/detail/scanner.hpp>
#include <bitswarm/problems/sukp/problem.hpp>

namespace bitswarm {
namespace detail {

class sukp_reader {
public:
    sukp_reader(std::istream& stream, std::string_view name) : in_{stream, name} {}

    sukp::instance read() {
        in_.skip_titles(is_labelled_header);
        read_header();
        auto profits = read_list("profit", "weight", items_);
        auto weights = read_list("weight", "profit", elements_);
        auto lists = read_matrix();
        in_.expect_end(concat("the ", items_, " rows that the header promises"));
        return build_from(in_, [&] {
            return access::make<sukp::instance>(std::move(lists), std::move(profits),
                                                std::move(weights), capacity_);
        });
    }

private:
    static constexpr std::string_view scale_advice =
        "; multiply all profits, or all weights and the capacity, by a power of ten";

    static bool is_labelled_header(std::string_view line) {
        const std::string text = lower_case(line.substr(0, 200));
        const std::size_t number = text.find_first_not_of(" :", 1);
        return (text[0] == 'm' || text[0] == 'n') && number > 1 && number < text.size() &&
               starts_like_number(text.substr(number));
    }

    /// `m=8 n=6 knapsack size=128`, in any order, or `8 6 128`.
    void read_header() {
        std::array<bool, 3> seen{};
        for (std::size_t field = 0; field < seen.size(); ++field) {
            std::string label;
            while (in_.more() && !starts_like_number(in_.peek()) && label.size() < 100) {
                const std::string_view word = in_.peek().substr(0, in_.peek().find(':'));
                label += lower_case(word);
                in_.skip(std::min(word.size() + 1, in_.rest().size()));
            }
            const std::size_t which = label.empty()  ? field
                                      : label == "m" ? 0
                                      : label == "n" ? 1
                                                     : 2;
            if (std::exchange(seen[which], true)) {
                in_.fail("the header must give m, n and the knapsack size, once each");
            }
            if (which == 0) {
                items_ = in_.count("the number of items", longest_side);
            } else if (which == 1) {
                elements_ = in_.count("the number of elements", longest_side);
            } else {
                capacity_ = in_.whole(named("the capacity"), scale_advice);
            }
        }
        in_.expect_line_end("the header's three numbers (items, elements, capacity)");
    }

    std::vector<std::int64_t> read_list(std::string_view kind, std::string_view other,
                                        std::size_t count) {
        const std::string label = take_label();
        if (label.find(other) != std::string::npos && label.find(kind) == std::string::npos) {
            in_.fail("the label says ", excerpt(label), " where the ", kind,
                     "s belong. The profits of the items come first; items with weights and "
                     "elements with profits make a budgeted "
                     "maximum coverage problem, not a set-union knapsack");
        }
        std::vector<std::int64_t> values; // it grows with the file, whatever the header promises
        std::size_t whole_lines = 0;      // the values up to the last line end, and that line
        std::size_t last_line = 0;
        const auto too_few = [&] {
            in_.lines().fail_at(last_line, "found ", whole_lines, " ", kind,
                                "s, but the header promises ", count);
        };
        while (values.size() < count) {
            if (whole_lines > 0 && in_.line_done() && in_.more() &&
                !starts_like_number(in_.rest())) {
                too_few();
            }
            values.push_back(in_.whole(numbered(kind, values.size()), scale_advice));
            if (in_.line_done()) {
                whole_lines = values.size();
                last_line = in_.lines().number();
            }
        }
        if (label.empty() && whole_lines > 0 && whole_lines < count) { // it ran into the next list
            too_few();
        }
        in_.expect_line_end(concat("the ", count, " ", kind, "s that the header promises"));
        return values;
    }

    /// A line that starts with a word and goes on with numbers alone is a damaged list, and is
    /// left for the list to refuse.
    std::string take_label() {
        const std::string_view rest = in_.more() ? in_.rest() : std::string_view{};
        const auto letters = std::count_if(rest.begin(), rest.end(), [](char letter) {
            return !is_digit(letter) && letter != ' ' && letter != '.';
        });
        return letters > 3 || rest.find(':') != std::string_view::npos ? in_.take_label()
                                                                       : std::string{};
    }

    /// A row may wrap over lines, but must end with one.
    index_lists read_matrix() {
        take_label();
        index_lists lists;
        for (std::size_t row = 0; row < items_; ++row) {
            if (!in_.more()) {
                in_.fail("the file ends early: it has ", row, " rows, but the header promises ",
                         items_);
            }
            const auto push = [&](std::size_t element) { lists.push(element); };
            const std::size_t line = in_.lines().number();
            const std::size_t on_first_line = in_.bits(0, elements_, push);
            std::size_t count = on_first_line;
            while (count < elements_ && in_.more()) {
                count = in_.bits(count, elements_, push);
            }
            if (count != elements_) {
                in_.lines().fail_at(line, "row ", row + 1, " has ", on_first_line,
                                    " entries, but the header promises ", elements_);
            }
            if (lists.entries() > most_entries) {
                in_.fail("the matrix has more ones than the limit of ", most_entries);
            }
            lists.close();
        }
        return lists;
    }

    scanner in_;
    std::size_t items_ = 0;
    std::size_t elements_ = 0;
    std::int64_t capacity_ = 0;
};

} // namespace detail

namespace sukp {

/// `name` stands for the stream in error messages.
template <class Repair = qgros>
problem<Repair> read(std::istream& stream, std::string_view name = "input") {
    return problem<Repair>{detail::sukp_reader{stream, name}.read()};
}

template <class Repair = qgros> problem<Repair> read(const std::filesystem::path& path) {
    auto stream = detail::open_input(path);
    return read<Repair>(stream, detail::display(path));
}

} // namespace sukp
} // namespace bitswarm
