// Numbers to text and back, whatever the locale, and the wording of errors.
#pragma once

#include <array>
#include <charconv>
#include <cmath>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

#ifndef __cpp_lib_to_chars
#include <locale>
#include <sstream>
#endif

namespace bitswarm::detail {

/// The shortest text that reads back as the same value.
template <class T> std::string to_text(const T& value) {
    if constexpr (std::is_same_v<T, bool>) {
        return value ? "true" : "false";
    } else if constexpr (std::is_same_v<T, char>) {
        return {value};
    } else if constexpr (std::is_arithmetic_v<T>) {
        std::array<char, 64> digits{};
        char* const first = digits.data();
        char* const last = first + digits.size();
        if constexpr (std::is_floating_point_v<T>) {
            if (std::isnan(value)) {
                return "nan";
            }
            if (std::abs(value) >= T(1e-6) && std::abs(value) < T(1e15)) {
                return {first, std::to_chars(first, last, value, std::chars_format::fixed).ptr};
            }
        }
        return {first, std::to_chars(first, last, value).ptr};
    } else {
        return std::string{value};
    }
}

template <class... Parts> std::string concat(const Parts&... parts) {
    std::string text;
    ((text += to_text(parts)), ...);
    return text;
}

template <class Range> std::string join(const Range& parts, std::string_view separator = ", ") {
    std::string text;
    std::string_view gap;
    for (const auto& part : parts) {
        text += concat(gap, part);
        gap = separator;
    }
    return text;
}

/// The parts of `text` that are not empty.
inline std::vector<std::string_view> split(std::string_view text, char separator) {
    std::vector<std::string_view> parts;
    for (std::size_t at = 0; (at = text.find_first_not_of(separator, at)) < text.size();) {
        at += parts.emplace_back(text.substr(at, text.find(separator, at) - at)).size();
    }
    return parts;
}

inline std::string lower_case(std::string_view text) {
    std::string lower{text};
    for (char& letter : lower) {
        if (letter >= 'A' && letter <= 'Z') {
            letter = static_cast<char>(letter - 'A' + 'a');
        }
    }
    return lower;
}

/// The number that is the whole of `text`, if there is one and it fits.
template <class T> std::optional<T> from_text(std::string_view text) {
    if (text.starts_with('+') && !text.starts_with("+-")) {
        text.remove_prefix(1);
    }
    T value{};
#ifndef __cpp_lib_to_chars // libc++ before 20 reads only integers with from_chars
    if constexpr (std::is_floating_point_v<T>) {
        std::istringstream stream{std::string{text}};
        stream.imbue(std::locale::classic());
        return stream >> std::noskipws >> value && stream.eof() ? std::optional{value}
                                                                : std::nullopt;
    } else
#endif
    {
        const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
        return error == std::errc{} && end == text.data() + text.size() ? std::optional{value}
                                                                        : std::nullopt;
    }
}

template <class... Parts> [[noreturn]] void refuse(const Parts&... parts) {
    throw std::invalid_argument{concat(parts...)};
}

/// Refuses NaN too.
template <class T>
void require_between(std::string_view name, T value, std::type_identity_t<T> lowest,
                     std::type_identity_t<T> highest) {
    if (!(value >= lowest && value <= highest)) {
        refuse(name, " is ", value, ", but must lie between ", lowest, " and ", highest);
    }
}

template <class Range>
[[noreturn]] void refuse_name(std::string_view kind, std::string_view name, const Range& valid) {
    refuse("unknown ", kind, " '", name, "'; choose from: ", join(valid));
}

} // namespace bitswarm::detail
