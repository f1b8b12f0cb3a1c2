// Text as UTF-8.
#pragma once

#include <bitswarm/detail/text/message.hpp>

#include <cstdint>

namespace bitswarm::detail {

inline void append_utf8(std::string& text, std::uint32_t code) {
    const int more = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    const std::uint32_t lead = more == 0 ? 0 : 0xff80U >> more;
    text.push_back(static_cast<char>(lead | code >> (6 * more)));
    for (int i = more - 1; i >= 0; --i) {
        text.push_back(static_cast<char>(0x80 | (code >> (6 * i) & 0x3f)));
    }
}

inline bool is_utf8(std::string_view text) noexcept {
    int owed = 0;
    for (const char letter : text) {
        const auto byte = static_cast<unsigned char>(letter);
        const bool follows = (byte & 0xc0) == 0x80;
        if (follows != (owed > 0) || byte > 0xf4 || byte == 0xc0 || byte == 0xc1) {
            return false;
        }
        owed = follows ? owed - 1 : byte < 0x80 ? 0 : byte < 0xe0 ? 1 : byte < 0xf0 ? 2 : 3;
    }
    return owed == 0;
}

inline std::string from_windows_1252(std::string_view text) {
    constexpr std::u16string_view from_0x80 =
        u"\u20ac?\u201a\u0192\u201e\u2026\u2020\u2021\u02c6\u2030\u0160\u2039\u0152?\u017d?"
        u"?\u2018\u2019\u201c\u201d\u2022\u2013\u2014\u02dc\u2122\u0161\u203a\u0153?\u017e\u0178";
    std::string utf8;
    for (const char letter : text) {
        const std::uint32_t byte = static_cast<unsigned char>(letter);
        append_utf8(utf8, byte >= 0x80 && byte < 0xa0 ? from_0x80[byte - 0x80] : byte);
    }
    return utf8;
}

/// Appends a character, with an accent of Latin-1 or Latin Extended-A apart from its letter.
inline void append_decomposed(std::string& text, char16_t code) {
    struct accent {
        std::uint32_t mark;
        std::u16string_view joined;
        std::string_view plain;
    };
    constexpr std::array<accent, 13> accents{{
        {0x300, u"ÀÈÌÒÙàèìòù", "AEIOUaeiou"},
        {0x301, u"ÁÉÍÓÚÝáéíóúýĆćĹĺŃńŔŕŚśŹź", "AEIOUYaeiouyCcLlNnRrSsZz"},
        {0x302, u"ÂÊÎÔÛâêîôûĈĉĜĝĤĥĴĵŜŝŴŵŶŷ", "AEIOUaeiouCcGgHhJjSsWwYy"},
        {0x303, u"ÃÑÕãñõĨĩŨũ", "ANOanoIiUu"},
        {0x304, u"ĀāĒēĪīŌōŪū", "AaEeIiOoUu"},
        {0x306, u"ĂăĔĕĞğĬĭŎŏŬŭ", "AaEeGgIiOoUu"},
        {0x307, u"ĊċĖėĠġİŻż", "CcEeGgIZz"},
        {0x308, u"ÄËÏÖÜäëïöüÿŸ", "AEIOUaeiouyY"},
        {0x30a, u"ÅåŮů", "AaUu"},
        {0x30b, u"ŐőŰű", "OoUu"},
        {0x30c, u"ČčĎďĚěĽľŇňŘřŠšŤťŽž", "CcDdEeLlNnRrSsTtZz"},
        {0x327, u"ÇçĢģĶķĻļŅņŖŗŞşŢţ", "CcGgKkLlNnRrSsTt"},
        {0x328, u"ĄąĘęĮįŲų", "AaEeIiUu"},
    }};
    for (const accent& each : accents) {
        if (const std::size_t at = each.joined.find(code); at != std::u16string_view::npos) {
            text += each.plain[at];
            return append_utf8(text, each.mark);
        }
    }
    append_utf8(text, code);
}

/// The same for names that differ only in letter case, or in whether accents are characters of
/// their own, as macOS has them in file names.
inline std::string folded(std::string_view name) {
    std::string text;
    for (std::size_t i = 0; i < name.size(); ++i) {
        if ((name[i] & 0xe0) == 0xc0 && i + 1 < name.size()) { // two bytes
            append_decomposed(text,
                              static_cast<char16_t>((name[i] & 0x1f) << 6 | (name[i + 1] & 0x3f)));
            ++i;
        } else {
            text += name[i];
        }
    }
    return lower_case(text);
}

} // namespace bitswarm::detail
