// The public layouts of the 0-1 knapsack, which their first lines tell apart:
//   plain      n and the capacity, on one line or two; n lines `profit weight`; perhaps a solution
//   Jooken     n; n lines `id profit weight`; the capacity
//   Pisinger   for each problem: a name, lines for n, c, z and time, n lines `id,profit,weight,x`
#pragma once

#include <bitswarm/problems/detail/scanner.hpp>
#include <bitswarm/problems/mkp/instance.hpp>

namespace bitswarm::detail {

class kp01_reader {
public:
    kp01_reader(std::istream& stream, std::string_view name) : in_{stream, name} {}

    std::vector<mkp::instance> read() {
        bool labelled = false; // `n=4 capacity=20`
        in_.skip_titles([&](std::string_view line) {
            const auto words = words_of(line);
            note_title(words);
            labelled = !names_columns() && words.size() == 4 &&
                       (words[0] == "n" || words[0] == "items") && starts_like_number(words[1]) &&
                       (words[2] == "c" || words[2] == "w" || words[2] == "capacity");
            return labelled;
        });
        if (!labelled && !titles_.empty() && in_.tokens_left() == 4) {
            return read_pisinger();
        }
        const auto skip_label = [&] {
            if (labelled) {
                in_.skip(std::min(in_.rest().find_first_of("+-.0123456789"), in_.rest().size()));
            }
        };
        skip_label();
        items_ = in_.count("the number of items", longest_side);
        if (in_.line_done() && in_.more() && in_.tokens_left() == 3) {
            return {read_jooken()};
        }
        skip_label();
        return {read_plain()};
    }

private:
    /// What the lines `n 5` and `c 14` above a block of Pisinger's say.
    struct block_titles {
        std::string items;
        std::string capacity;
        bool empty() const noexcept { return items.empty() && capacity.empty(); }
    };

    void note_title(const std::vector<std::string>& words) {
        if (words.size() == 2 && (words[0] == "n" || words[0] == "c")) {
            (words[0] == "n" ? titles_.items : titles_.capacity) = words[1];
        }
    }

    /// Whether the line is `profit weight` or the like. It refuses the other order.
    bool names_columns() const {
        const auto words = words_of(in_.rest());
        const auto is_weight = [](const std::string& word) {
            return word == "w" || word.starts_with("weight");
        };
        const auto is_profit = [](const std::string& word) {
            return word == "p" || word == "v" || word.starts_with("profit") ||
                   word.starts_with("value");
        };
        const bool has_id = words.size() > 2 && (words[0] == "id" || words[0] == "i");
        if (words.size() != 2 && !has_id) {
            return false;
        }
        const std::size_t at = has_id ? 1 : 0;
        if (is_weight(words[at]) && is_profit(words[at + 1])) {
            in_.fail("the columns are named ", excerpt(in_.rest()),
                     ", but the profit must come first");
        }
        return is_profit(words[at]) && is_weight(words[at + 1]);
    }

    std::string promised() const {
        return concat("the ", items_, " items that the header promises");
    }

    /// A line for each item, of `columns` numbers: the profit and the weight, from three on after
    /// an id, and with four before a bit of a solution.
    void read_items(std::size_t columns) {
        if (in_.more() && names_columns()) {
            in_.skip(in_.rest().size());
        }
        for (std::size_t i = 0; i < items_; ++i) {
            if (columns > 2) {
                if (in_.more() && in_.tokens_left() != columns) {
                    in_.fail("expected item ", i + 1, " of ", items_, " as 'id profit weight",
                             columns == 4 ? " x" : "", "', but found ", excerpt(in_.rest()));
                }
                in_.expect_row_number("item", i);
            }
            profits_.push_back(in_.amount(numbered("profit", i)));
            if (in_.line_done()) {
                in_.fail("item ", i + 1, " has one number, but needs a profit and a weight");
            }
            weights_.push_back(in_.amount(numbered("weight", i)));
            if (columns == 4 && in_.whole(numbered("x", i)) > 1) {
                in_.fail("x ", i + 1, " must be 0 or 1");
            }
            in_.expect_line_end("an item's profit and weight");
        }
    }

    mkp::instance build(double capacity) {
        return build_from(in_, [&] {
            return mkp::instance{
                std::exchange(profits_, {}), {std::exchange(weights_, {})}, {capacity}};
        });
    }

    mkp::instance read_plain() {
        const double capacity = in_.amount(named("the capacity"));
        in_.expect_line_end("the header's two numbers (items, capacity)");
        read_items(2);
        if (in_.more() && in_.rest().find_first_not_of("01 ") == std::string_view::npos) {
            std::size_t count = 0;
            while (count < items_ && in_.more()) {
                count = in_.bits(count, items_, [](std::size_t /*item*/) {});
            }
            if (count != items_) {
                in_.fail("what follows ", promised(), " is not a solution: it has ", count,
                         " bits");
            }
        }
        in_.expect_end(promised());
        return build(capacity);
    }

    mkp::instance read_jooken() {
        read_items(3);
        const double capacity = in_.amount(named("the capacity"));
        in_.expect_line_end(concat(promised(), " and the capacity"));
        in_.expect_end(concat(promised(), " and the capacity"));
        return build(capacity);
    }

    std::vector<mkp::instance> read_pisinger() {
        std::vector<mkp::instance> all;
        while (in_.more() || !titles_.empty()) {
            in_.trust_titles();
            const block_titles given = std::exchange(titles_, {});
            if (in_.more() && (given.items.empty() || given.capacity.empty())) {
                in_.fail("problem ", all.size(),
                         " needs the lines 'n ITEMS' and 'c CAPACITY', "
                         "each with one number, above its first item");
            }
            if (!in_.more()) {
                in_.fail("the file ends early: problem ", all.size(), " has no items");
            }
            items_ = in_.count_in(given.items, "the number of items", longest_side);
            const double capacity = in_.amount_in(given.capacity, named("the capacity"));
            read_items(4);
            all.push_back(build(capacity));
            if (!in_.at_title()) {
                in_.expect_end(promised());
            }
            in_.pass_titles([&](std::string_view line) {
                const auto words = words_of(line);
                if (!titles_.items.empty() && words.size() == 2 && words[0] == "n") {
                    in_.trust_titles();
                    in_.fail("problem ", all.size(), " has no items");
                }
                note_title(words);
                return false;
            });
        }
        return all;
    }

    scanner in_;
    block_titles titles_;
    std::size_t items_ = 0;
    std::vector<double> profits_;
    std::vector<double> weights_;
};

} // namespace bitswarm::detail
