#pragma once

#include <bitswarm/detail/text/csv.hpp>
#include <bitswarm/experiment/detail/precise.hpp>

#include <ostream>

namespace bitswarm {
namespace experiment {

/// A name, or a number with the digits that people should see. CSV keeps all the digits.
struct cell {
    cell() = default;
    cell(std::string name) : text{std::move(name)} {}
    cell(const char* name) : text{name} {}
    /// With `decimals` digits after the point; if negative, with that many significant digits.
    cell(double value, int decimals, bool is_best = false) : number{value}, best{is_best} {
        std::array<char, 400> digits{};
        const auto format = decimals < 0 ? std::chars_format::general : std::chars_format::fixed;
        const int precision = std::min(std::abs(decimals), 50);
        text.assign(digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(),
                                                 value, format, precision)
                                       .ptr);
        if (text.starts_with('-') && text.find_first_not_of("-0.") == std::string::npos) {
            text.erase(0, 1);
        }
    }

    std::string text{};
    std::optional<double> number{};
    bool best = false; ///< shown in bold
};

struct table {
    std::string id; ///< fit for a file name
    std::string caption;
    std::vector<std::string> columns{};
    std::vector<std::vector<cell>> rows{};
    /// What each column but the first is, if they are of one kind. Markdown and LaTeX then turn a
    /// table that would be too wide.
    std::string column_kind{};
};

enum class table_format { markdown, latex, csv };

} // namespace experiment

namespace detail {

/// A cell with the digits that a double lacks, such as the last ones of a 64-bit integer.
inline experiment::cell precise_cell(const precise& number, int decimals, bool is_best = false) {
    experiment::cell made{number.value, decimals, is_best};
    made.text = long_digits(number, std::max(decimals, 0)).value_or(made.text);
    return made;
}

inline std::string markdown_text(std::string_view text) {
    std::string escaped;
    for (const char letter : text) {
        if (std::string_view{"\\`*_[]<>|&~$"}.find(letter) != std::string_view::npos) {
            escaped += '\\';
        }
        escaped += letter;
    }
    return escaped;
}

inline std::string latex_text(std::string_view text) {
    constexpr std::string_view by_name = "\\~^<>|\"";
    constexpr std::array<std::string_view, 7> names{
        "\\textbackslash{}", "\\textasciitilde{}", "\\textasciicircum{}", "\\textless{}",
        "\\textgreater{}",   "\\textbar{}",        "\\texttt{\"}"};
    std::string escaped;
    for (const char letter : text) {
        if (by_name.find(letter) != std::string_view::npos) {
            escaped += names[by_name.find(letter)];
        } else if (std::string_view{"#$%&_{}"}.find(letter) != std::string_view::npos) {
            escaped += {'\\', letter};
        } else if (letter == '[' || letter == '*' || (letter == '-' && escaped.ends_with('-'))) {
            escaped += {'{', letter, '}'}; // not an option of the \\ before it, nor a dash
        } else {
            escaped += letter;
        }
    }
    return escaped;
}

/// `source`, with rows and columns exchanged if it may be and is then narrower.
inline experiment::table fit_for_page(const experiment::table& source) {
    if (source.column_kind.empty() ||
        source.columns.size() <= 1 + std::max<std::size_t>(source.rows.size(), 12)) {
        return source;
    }
    experiment::table turned{source.id, source.caption, {source.column_kind}};
    std::transform(source.columns.begin() + 1, source.columns.end(),
                   std::back_inserter(turned.rows),
                   [](const std::string& title) { return std::vector{experiment::cell{title}}; });
    for (const auto& row : source.rows) {
        turned.columns.push_back(row[0].text);
        for (std::size_t c = 1; c < row.size(); ++c) {
            turned.rows[c - 1].push_back(row[c]);
        }
    }
    return turned;
}

/// The header and then each row as text, by `show(cell)`.
template <class Show>
std::vector<std::vector<std::string>> shown_rows(const experiment::table& source, Show show) {
    std::vector<std::vector<std::string>> rows(1);
    for (const std::string& title : source.columns) {
        rows[0].push_back(show(experiment::cell{title}));
    }
    for (const auto& row : source.rows) {
        std::transform(row.begin(), row.end(), std::back_inserter(rows.emplace_back()), show);
    }
    return rows;
}

inline bool holds_numbers(const experiment::table& source, std::size_t column) {
    return std::any_of(source.rows.begin(), source.rows.end(),
                       [&](const auto& row) { return row[column].number.has_value(); });
}

/// Columns are padded, so that the source reads well on a terminal too.
inline void write_markdown(std::ostream& out, const experiment::table& source) {
    auto rows = shown_rows(source, [](const experiment::cell& each) {
        return each.best ? "**" + markdown_text(each.text) + "**" : markdown_text(each.text);
    });
    const auto length = [](const std::string& text) {
        return static_cast<std::size_t>(std::count_if(
            text.begin(), text.end(), [](char byte) { return (byte & 0xc0) != 0x80; }));
    };
    std::vector<std::string> rule;
    for (std::size_t c = 0; c < source.columns.size(); ++c) {
        std::size_t width = 3;
        for (const auto& row : rows) {
            width = std::max(width, length(row[c]));
        }
        const bool right = holds_numbers(source, c);
        for (auto& row : rows) {
            row[c].insert(right ? 0 : row[c].size(), width - length(row[c]), ' ');
        }
        rule.push_back(std::string(width - 1, '-') + (right ? ':' : '-'));
    }
    rows.insert(rows.begin() + 1, rule);
    out << "## " << markdown_text(source.caption) << "\n\n";
    for (const auto& row : rows) {
        out << "| " << join(row, " | ") << " |\n";
    }
}

inline void write_latex(std::ostream& out, const experiment::table& source) {
    const auto rows = shown_rows(source, [](const experiment::cell& each) {
        const bool negative = each.number && each.text.starts_with('-');
        const std::string text = negative ? "$-$" + each.text.substr(1) : latex_text(each.text);
        return each.best ? "\\textbf{" + text + "}" : text;
    });
    out << "\\begin{table}\n\\centering\n\\caption{" << latex_text(source.caption)
        << "}\n\\begin{tabular}{";
    for (std::size_t c = 0; c < source.columns.size(); ++c) {
        out << (holds_numbers(source, c) ? 'r' : 'l');
    }
    out << "}\n\\toprule\n";
    for (const auto& row : rows) {
        out << join(row, " & ") << " \\\\\n" << (&row == rows.data() ? "\\midrule\n" : "");
    }
    out << "\\bottomrule\n\\end{tabular}\n\\end{table}\n";
}

/// The text of a long whole number or mean may have more digits than its double.
inline std::string csv_number(const experiment::cell& each) {
    const double size = std::abs(*each.number);
    const bool longer =
        size >= 1e15 && size <= 0x1p64 && from_text<double>(each.text) == each.number;
    return longer ? each.text : to_text(*each.number);
}

inline void write_csv(std::ostream& out, const experiment::table& source) {
    for (const auto& row : shown_rows(source, [](const experiment::cell& each) {
             return each.number ? csv_number(each) : csv_name(each.text);
         })) {
        out << join(row, ",") << '\n';
    }
}

} // namespace detail

namespace experiment {

/// The LaTeX needs the package booktabs.
inline void write(std::ostream& out, const table& source,
                  table_format format = table_format::markdown) {
    for (const auto& row : source.rows) {
        if (row.size() != source.columns.size()) {
            detail::refuse("table ", source.id, " has ", source.columns.size(),
                           " columns, but a row of ", row.size());
        }
    }
    switch (format) {
    case table_format::markdown:
        return detail::write_markdown(out, detail::fit_for_page(source));
    case table_format::latex:
        return detail::write_latex(out, detail::fit_for_page(source));
    case table_format::csv:
        return detail::write_csv(out, source);
    }
}

} // namespace experiment
} // namespace bitswarm
