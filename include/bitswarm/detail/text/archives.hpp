// Tells packed files by their first bytes, so that an error can say what to unpack them with.
#pragma once

#include <array>
#include <string_view>

namespace bitswarm::detail {

inline constexpr std::string_view gzip_signature = "\x1f\x8b";

/// Such as "an xz archive"; empty for anything else.
constexpr std::string_view archive_kind(std::string_view start) noexcept {
    using namespace std::string_view_literals;
    struct signature {
        std::size_t offset;
        std::string_view bytes;
        std::string_view kind;
    };
    constexpr std::array<signature, 14> known{{
        {0, gzip_signature, "a gzip archive"},
        {0, "PK\x03\x04", "a zip archive or a workbook"},
        {0, "PK\x05\x06", "an empty zip archive"},
        {0, "\xd0\xcf\x11\xe0", "a workbook or another Office archive"},
        {0, "Rar!", "a RAR archive"},
        {0, "7z\xbc\xaf", "a 7z archive"},
        {0, "\xfd\x37zXZ", "an xz archive"},
        {0, "]\0\0\x80\0"sv, "an lzma archive"},
        {0, "LZIP\x01", "an lzip archive"},
        {0, "\x28\xb5\x2f\xfd", "a zstd archive"},
        {0, "\x04\x22\x4d\x18", "an lz4 archive"},
        {0, "\x1f\x9d", "a .Z archive of compress"},
        {4, "1AY&SY", "a bzip2 archive"},
        {257, "ustar", "a tar archive"},
    }};
    for (const signature& each : known) {
        // Tar's signature could stand in a text, but the zeros that pad its header could not.
        if (start.size() > each.offset && start.substr(each.offset).starts_with(each.bytes) &&
            (each.offset < 257 || start[each.offset - 1] == '\0')) {
            return each.kind;
        }
    }
    return {};
}

} // namespace bitswarm::detail
