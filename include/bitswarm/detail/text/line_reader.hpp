// The one place where bytes become lines of UTF-8. It takes UTF-8, UTF-16 and UTF-32, with or
// without a byte-order mark, and any line ends. A line that is not UTF-8 is taken as Windows-1252.
#pragma once

#include <bitswarm/detail/file_error.hpp>
#include <bitswarm/detail/text/archives.hpp>
#include <bitswarm/detail/text/encoding.hpp>

#include <algorithm>
#include <istream>
#include <utility>

namespace bitswarm::detail {

inline std::string_view trimmed(std::string_view text) noexcept {
    for (std::size_t before = 0; before != text.size();) {
        before = text.size();
        for (const std::string_view blank : {" ", "\t", "\xc2\xa0"}) {
            text.remove_prefix(text.starts_with(blank) ? blank.size() : 0);
            text.remove_suffix(text.ends_with(blank) ? blank.size() : 0);
        }
    }
    return text;
}

/// The start of `text` in quotes, fit for a message.
inline std::string excerpt(std::string_view text) {
    std::size_t length = std::min<std::size_t>(text.size(), 40);
    while (length > 0 && length < text.size() && (text[length] & 0xc0) == 0x80) {
        --length;
    }
    std::string shown{text.substr(0, length)};
    std::replace_if(
        shown.begin(), shown.end(), [](unsigned char byte) { return byte < ' '; }, '?');
    return concat("'", shown, length < text.size() ? "...'" : "'");
}

class line_reader {
public:
    static constexpr std::size_t longest_line = std::size_t{1} << 26;

    line_reader(std::istream& in, std::string_view name) : in_{in}, name_{name} {
        if (!in) {
            fail_file("cannot be read: its stream is not open, or has failed");
        }
        fill();
    }

    /// Moves to the next line. False at the end.
    bool next() {
        line_.clear();
        terminated_ = false;
        while (!terminated_ && (at_ < chunk_.size() || fill())) {
            if (std::exchange(after_return_, false) && chunk_[at_] == '\n') {
                ++at_;
                continue;
            }
            const std::string_view rest = std::string_view{chunk_}.substr(at_);
            const std::string_view to_feed = rest.substr(0, rest.find('\n'));
            const std::string_view part = to_feed.substr(0, to_feed.find('\r'));
            line_ += part;
            terminated_ = part.size() < rest.size();
            after_return_ = terminated_ && rest[part.size()] == '\r';
            at_ += part.size() + (terminated_ ? 1 : 0);
            if (const std::size_t zero = part.find('\0'); zero != std::string_view::npos) {
                line_.resize(line_.size() - part.size() + zero);
                skip_zero_tail(rest.substr(zero));
            }
            if (line_.size() > longest_line) {
                fail_at(number_ + 1, "the line is longer than the limit of 64 MiB");
            }
        }
        if (!terminated_ && (line_.empty() || line_ == "\x1a")) { // DOS ends a file with Ctrl-Z
            return false;
        }
        ++number_;
        ascii_ = std::all_of(line_.begin(), line_.end(), [](unsigned char c) { return c < 0x80; });
        if (!ascii_ && !is_utf8(line_)) {
            line_ = from_windows_1252(line_);
        }
        return true;
    }

    /// Lets zeros end the file, as they can one that was being written when the power failed.
    void allow_zero_tail() noexcept { zero_tail_ = true; }

    /// Ends every later error with a guess at its deeper cause.
    void set_hint(std::string text) { hint_ = std::move(text); }

    std::string& line() noexcept { return line_; }
    bool is_ascii() const noexcept { return ascii_; }
    /// False for a last line with no line end.
    bool is_terminated() const noexcept { return terminated_; }
    std::size_t number() const noexcept { return number_; }

    template <class... Parts>
    [[noreturn]] void fail_at(std::size_t line_number, const Parts&... parts) const {
        throw file_error{
            concat(name_, line_number > 0 ? concat(":", line_number) : "", ": ", parts..., hint_)};
    }
    template <class... Parts> [[noreturn]] void fail(const Parts&... parts) const {
        fail_at(number_, parts...);
    }
    template <class... Parts> [[noreturn]] void fail_file(const Parts&... parts) const {
        fail_at(0, parts...);
    }

private:
    /// Reads the next piece of the stream into `chunk_`, as UTF-8. False if there is none.
    bool fill() {
        chunk_.resize(65536); // a whole number of code units
        in_.read(chunk_.data(), static_cast<std::streamsize>(chunk_.size()));
        chunk_.resize(static_cast<std::size_t>(in_.gcount()));
        if (in_.bad()) {
            fail_file("reading failed");
        }
        const bool first = unit_ == 0;
        if (first) {
            detect_encoding();
        }
        if (unit_ > 1) {
            chunk_ = from_wide(chunk_);
        }
        at_ = first && chunk_.starts_with("\xef\xbb\xbf") ? 3 : 0;
        return at_ < chunk_.size();
    }

    void skip_zero_tail(std::string_view tail) {
        for (; zero_tail_ && tail.find_first_not_of('\0') == std::string_view::npos;
             tail = chunk_) {
            if (!fill()) {
                return;
            }
        }
        fail_at(number_ + 1, "this is not text: it holds a zero byte");
    }

    void detect_encoding() {
        if (const std::string_view archive = archive_kind(chunk_); !archive.empty()) {
            fail_file("is ", archive, "; unpack it, or save it as plain text");
        }
        const auto zero = [&](std::size_t i) { return i < chunk_.size() && chunk_[i] == 0; };
        big_endian_ = zero(0) || chunk_.starts_with("\xfe\xff");
        const bool wide = big_endian_ || zero(1) || chunk_.starts_with("\xff\xfe");
        unit_ = !wide ? 1 : (big_endian_ ? zero(0) && zero(1) : zero(2) && zero(3)) ? 4 : 2;
    }

    std::string from_wide(std::string_view bytes) {
        if (bytes.size() % unit_ != 0) {
            fail_file("ends in the middle of a character, or is not text");
        }
        std::string text;
        for (std::size_t i = 0; i < bytes.size(); i += unit_) {
            std::uint32_t code = 0;
            for (std::size_t b = 0; b < unit_; ++b) {
                code = code << 8 |
                       static_cast<unsigned char>(bytes[i + (big_endian_ ? b : unit_ - 1 - b)]);
            }
            if (code >= 0xd800 && code < 0xdc00) {
                high_surrogate_ = code - 0xd800;
            } else if (code >= 0xdc00 && code < 0xe000) {
                append_utf8(text, 0x10000 + (high_surrogate_ << 10) + (code - 0xdc00));
            } else {
                append_utf8(text, code < 0x110000 ? code : 0xfffd);
            }
        }
        return text;
    }

    std::istream& in_;
    std::string name_;
    std::string hint_;
    std::string chunk_;
    std::size_t at_ = 0;
    std::size_t unit_ = 0; // bytes in a code unit, once known
    bool big_endian_ = false;
    std::uint32_t high_surrogate_ = 0;
    bool after_return_ = false;
    bool zero_tail_ = false;

    std::string line_;
    std::size_t number_ = 0;
    bool terminated_ = false;
    bool ascii_ = true;
};

} // namespace bitswarm::detail
