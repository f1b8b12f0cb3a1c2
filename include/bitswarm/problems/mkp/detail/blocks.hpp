// Files whose problems are blocks of numbers between lines of text, each under a header of two
// numbers. A block has one of two layouts, which differ by one number and the order of the header:
//   SAC-94   m n, n profits, m capacities, m rows of n weights, the optimum
//   n m      n m, n profits, m rows of n weights, m capacities
// OR-Library's mknap2 is prose, an example, and SAC-94 blocks under lines `problem NAME`.
#pragma once

#include <bitswarm/problems/detail/ufllib.hpp>
#include <bitswarm/problems/mkp/detail/look_alikes.hpp>

namespace bitswarm::detail {

/// What the lines of text above a block say of it.
struct mkp_titles {
    std::size_t problems = 0; // lines `problem NAME`
    bool example = false;
    bool ufllib = false;

    /// Notes a line; false, so that the scanner decides where the titles end.
    bool note(std::string_view line) {
        const auto words = words_of(line);
        problems += words.size() == 2 && words[0] == "problem" ? 1U : 0U;
        example = example || std::find(words.begin(), words.end(), "example") != words.end();
        ufllib = ufllib || is_ufllib_title(line);
        return false;
    }
};

class mkp_block {
public:
    /// Reads up to the next line of text.
    mkp_block(scanner& in, const mkp_titles& above) : titles{above}, line{in.lines().number()} {
        if (in.tokens_left() != 2) {
            in.fail("expected a problem's header of two numbers, but found ", excerpt(in.rest()));
        }
        first_ = in.count("the header's first number", longest_side);
        second_ = in.count("the header's second number", longest_side);
        while (!in.line_done() || (in.more() && !in.at_title())) {
            numbers_.read(
                in, [&] { return concat("number ", numbers_.size() + 1, " after the header"); });
        }
        end_ = in.more() ? concat("the text on line ", in.lines().number()) : "the end of the file";
    }

    bool fits_a_layout() const noexcept {
        return numbers_.size() == plain().size() || numbers_.size() == sac94().size() + 1;
    }

    mkp::instance build(const scanner& in) const {
        const std::string header = concat("the header '", first_, " ", second_, "'");
        if (!fits_a_layout()) {
            in.lines().fail_at(line,
                               numbers_.size() < plain().size() ? "the problem ends early: " : "",
                               "there are ", numbers_.size(), " numbers between ", header, " and ",
                               end_, ", but the layout 'n m' has ", plain().size(),
                               " and SAC-94's has ", sac94().size() + 1);
        }
        const bool is_plain = numbers_.size() == plain().size();
        const mkp_layout layout = is_plain ? plain() : sac94();
        if (numbers_.on_first_line() == 2 && !layout.fits_lines(numbers_)) {
            in.lines().fail_at(line, header,
                               " is followed by a pair of numbers, as in a file of "
                               "facilities or of a 0-1 knapsack, and not by a list of profits");
        }
        if (is_plain) { // they may have lost the third number of their header
            refuse_look_alikes(in, numbers_, layout, titles.ufllib,
                               "write it in OR-Library's layout");
        }
        if (!is_clearly(layout, is_plain ? sac94() : plain(), is_plain ? -1 : 1)) {
            in.lines().fail_at(
                line,
                "the problem fits two layouts: SAC-94's (m n, profits, capacities, weights, "
                "optimum)",
                is_plain ? " with a number missing" : "",
                ", and 'n m' (n m, profits, weights, capacities)",
                is_plain ? "" : " with a number too many",
                ". Mend it, or write it in OR-Library's layout, under 'n m optimum'");
        }
        return layout.build(in, numbers_.all());
    }

    /// The problems of OR-Library's layout, whose line breaks may fall anywhere, if the block is
    /// just that; else none.
    std::vector<mkp::instance> as_or_library(const scanner& in) const {
        std::vector<std::pair<mkp_layout, std::size_t>> found; // and where its lists start
        std::size_t at = 0;
        const auto next_count = [&]() -> std::size_t {
            const double value = at < numbers_.size() ? numbers_[at++] : 0;
            return value <= longest_side && value == std::floor(value)
                       ? static_cast<std::size_t>(value)
                       : 0;
        };
        while (found.size() < first_) {
            const mkp_layout layout{found.empty() ? second_ : next_count(), next_count()};
            if (layout.items == 0 || layout.constraints == 0) {
                return {};
            }
            found.emplace_back(layout, at + 1);
            at += 1 + layout.size();
        }
        std::vector<mkp::instance> all;
        for (std::size_t i = 0; at == numbers_.size() && i < found.size(); ++i) {
            const auto& [layout, start] = found[i];
            all.push_back(layout.build(in, numbers_.all().subspan(start, layout.size())));
        }
        return all;
    }

    mkp_titles titles;
    std::size_t line; // of the header

private:
    mkp_layout sac94() const noexcept { return {second_, first_, false}; }
    mkp_layout plain() const noexcept { return {first_, second_}; }

    /// The count of numbers gives `layout`, but so would `rival` with one lost or added, which is
    /// its `slip`. The line breaks decide; else that items outnumber constraints; else that
    /// capacities are larger than weights.
    bool is_clearly(mkp_layout layout, mkp_layout rival, int slip) const {
        const bool fits = layout.fits_lines(numbers_);
        if (fits != rival.fits_lines(numbers_, fits ? 0 : slip)) {
            return fits;
        }
        if (first_ != second_) {
            return layout.items > layout.constraints;
        }
        const auto room = [&](mkp_layout each) {
            const auto capacities = each.capacities(numbers_.all());
            return *std::min_element(capacities.begin(), capacities.end());
        };
        return room(layout) > room(rival);
    }

    std::size_t first_ = 0;
    std::size_t second_ = 0;
    number_list numbers_;
    std::string end_;
};

/// From the first header, which has `titles` above it, to the end of the file.
inline std::vector<mkp::instance> read_mkp_blocks(scanner& in, mkp_titles titles) {
    std::vector<mkp_block> blocks;
    while (in.more()) {
        if (titles.problems > 0) {
            in.trust_titles();
        }
        blocks.emplace_back(in, std::exchange(titles, {}));
        in.pass_titles([&](std::string_view line) { return titles.note(line); });
        in.trust_titles(); // a block's own error says where its numbers end
        if (titles.problems > (in.more() ? 1 : 0)) {
            in.fail("a problem is named above this line, but its numbers are missing");
        }
    }
    if (auto all = blocks.size() == 1 ? blocks[0].as_or_library(in) : std::vector<mkp::instance>{};
        !all.empty()) {
        if (blocks[0].fits_a_layout()) {
            in.lines().fail_file(
                "fits two layouts: OR-Library's, and SAC-94's or 'n m'. For OR-Library's, give "
                "the number of problems a line of its own");
        }
        return all;
    }
    const auto is_named = [](const mkp_block& each) { return each.titles.problems > 0; };
    const bool has_names = std::any_of(blocks.begin(), blocks.end(), is_named);
    const bool has_example = has_names && !is_named(blocks[0]) && blocks[0].titles.example;
    std::vector<mkp::instance> all;
    for (const mkp_block& block : std::span{blocks}.subspan(has_example ? 1 : 0)) {
        all.push_back(block.build(in));
        if (has_names && !is_named(block)) {
            in.lines().fail_at(block.line, "these numbers have no line 'problem NAME' above them, "
                                           "as the others have, nor a title 'example'");
        }
    }
    return all;
}

} // namespace bitswarm::detail
