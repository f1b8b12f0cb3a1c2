#pragma once

#include <bitswarm/detail/line_reader.hpp>

namespace bitswarm::detail {

constexpr bool is_digit(char letter) noexcept { return letter >= '0' && letter <= '9'; }

/// Whether `text` could be a number with `mark` between its thousands, such as 12,015.
inline bool is_grouped(std::string_view text, char mark) noexcept {
    text.remove_prefix(text.starts_with('-') ? 1 : 0);
    if (text.size() < 5 || text.size() % 4 == 0 || text[0] == '0') {
        return false;
    }
    for (std::size_t i = 0; i < text.size(); ++i) {
        if ((text.size() - i) % 4 == 0 ? text[i] != mark : !is_digit(text[i])) {
            return false;
        }
    }
    return true;
}

/// Reads the numbers of one file, which may have a decimal point or a decimal comma. It refuses a
/// mark that could as well stand between thousands. Messages call the number `what`, a function
/// that is called only when something is wrong.
class number_reader {
public:
    explicit number_reader(const line_reader& lines) noexcept : lines_{lines} {}

    /// Semicolons between fields are the mark of a locale that writes 1.000 for a thousand.
    void note_semicolons() noexcept { semicolons_ = true; }

    template <class What> double real(std::string_view text, What what) {
        const auto value = from_text<double>(plain(text, what));
        if (!value) {
            lines_.fail(what(), " is ", excerpt(text), ", which is not a number",
                        is_digit(text.empty() ? ' ' : text[0]) &&
                                std::count_if(text.begin(), text.end(),
                                              [](char c) { return c == '.' || c == ','; }) > 1
                            ? "; write it without thousands marks"
                            : "");
        }
        return *value;
    }

    /// Finite, and not negative.
    template <class What> double amount(std::string_view text, What what) {
        const double value = real(text, what);
        if (!std::isfinite(value) || value < 0) {
            lines_.fail(what(), " is ", excerpt(text), ", but must ",
                        value < 0 ? "not be negative" : "be finite");
        }
        return value;
    }

    /// Whole and not negative, though it may be written 50.0 or 5e1. `advice` follows the message
    /// for a fraction.
    template <class What>
    std::int64_t whole(std::string_view text, What what, std::string_view advice = {}) {
        std::string_view digits = plain(text, what);
        if (const auto point = digits.find_last_not_of('0');
            point != std::string_view::npos && digits[point] == '.') {
            digits = digits.substr(0, point);
        }
        if (const auto exact = from_text<std::int64_t>(digits); exact && *exact >= 0) {
            return *exact;
        }
        const double value = amount(text, what);
        if (value != std::floor(value)) {
            lines_.fail(what(), " is ", excerpt(text), ", but must be a whole number", advice);
        }
        if (value >= 0x1p53) {
            lines_.fail(what(), " is ", excerpt(text), ", which is too large");
        }
        return static_cast<std::int64_t>(value);
    }

    /// `text` with a point as its decimal mark; valid until the next call.
    template <class What> std::string_view plain(std::string_view text, What what) {
        if (((semicolons_ || comma_seen_) && !point_seen_ && is_grouped(text, '.')) ||
            (!comma_seen_ && is_grouped(text, ','))) {
            lines_.fail(what(), " is ", excerpt(text),
                        ", which is ambiguous: the mark could stand between thousands or before "
                        "decimals. Write numbers without thousands marks and with a decimal "
                        "point, and separate them by spaces or commas");
        }
        if (text.find('.') != std::string_view::npos) {
            (is_grouped(text, '.') ? grouped_seen_ : point_seen_) = true;
        }
        const std::size_t comma = text.find(',');
        if (comma == std::string_view::npos) {
            return text;
        }
        if (grouped_seen_ && !point_seen_) {
            lines_.fail(what(), " is ", excerpt(text),
                        ", with a decimal comma, which makes an earlier number like 1.500 "
                        "ambiguous. Write numbers without thousands marks");
        }
        comma_seen_ = true;
        copy_ = text;
        copy_[comma] = '.';
        return copy_;
    }

private:
    const line_reader& lines_;
    std::string copy_;
    bool semicolons_ = false;
    bool comma_seen_ = false;
    bool point_seen_ = false;   // one that must be a decimal point
    bool grouped_seen_ = false; // one that could stand between thousands
};

} // namespace bitswarm::detail
