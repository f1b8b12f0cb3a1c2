// Reads what std::from_chars reads, for standard libraries in which that takes only integers.
#pragma once

#include <algorithm>
#include <cstdlib>
#include <limits>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>

namespace bitswarm::detail {

/// Takes off and returns the longest start of `text` that is made of `letters`.
inline std::string_view take_leading(std::string_view& text, std::string_view letters) noexcept {
    const std::string_view taken = text.substr(0, text.find_first_not_of(letters));
    text.remove_prefix(taken.size());
    return taken;
}

/// The number that is the whole of `text`, which is in lower case and has no sign.
template <class T> std::optional<T> unsigned_real_from_text(std::string_view text) {
    constexpr std::string_view figures = "0123456789";
    if (text == "inf" || text == "infinity") {
        return std::numeric_limits<T>::infinity();
    }
    if (text == "nan" ||
        (text.starts_with("nan(") && text.ends_with(')') &&
         text.find_first_not_of("0123456789abcdefghijklmnopqrstuvwxyz_", 4) == text.size() - 1)) {
        return std::numeric_limits<T>::quiet_NaN();
    }
    std::string digits{take_leading(text, figures)};
    const std::size_t points = take_leading(text, ".").size();
    const std::string_view decimals = take_leading(text, figures);
    digits += decimals;
    long long exponent = 0;
    if (text.starts_with('e')) {
        text.remove_prefix(1);
        const std::string_view sign = take_leading(text, "+-");
        const std::string_view power = take_leading(text, figures);
        if (sign.size() > 1 || power.empty()) {
            return {};
        }
        for (const char digit : power) {
            exponent = std::min(10 * exponent + (digit - '0'), 1'000'000'000LL); // far out of range
        }
        exponent = sign == "-" ? -exponent : exponent;
    }
    if (digits.empty() || points > 1 || !text.empty()) {
        return {};
    }
    const bool is_zero = digits.find_first_not_of('0') == std::string::npos;
    // Without a decimal mark, the locale makes no difference to strtod.
    digits += 'e' + std::to_string(exponent - static_cast<long long>(decimals.size()));
    const T value = std::is_same_v<T, float>    ? T(std::strtof(digits.c_str(), nullptr))
                    : std::is_same_v<T, double> ? T(std::strtod(digits.c_str(), nullptr))
                                                : T(std::strtold(digits.c_str(), nullptr));
    const bool fits = is_zero || (value > 0 && value <= std::numeric_limits<T>::max());
    return fits ? std::optional{value} : std::nullopt;
}

/// The number that is the whole of `text`, which is in lower case, if there is one and it fits.
template <class T> std::optional<T> real_from_text(std::string_view text) {
    const bool negative = text.starts_with('-');
    const auto size = unsigned_real_from_text<T>(text.substr(negative ? 1 : 0));
    return size && negative ? std::optional{-*size} : size;
}

} // namespace bitswarm::detail
