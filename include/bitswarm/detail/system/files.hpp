// Opens files, and says why one cannot be opened.
#pragma once

#include <bitswarm/detail/file_error.hpp>

#include <cerrno>
#include <filesystem>
#include <fstream>

namespace bitswarm::detail {

inline std::string display(const std::filesystem::path& path) {
    const auto text = path.u8string();
    return {text.begin(), text.end()};
}

/// What the system says of the call that has just failed.
inline std::string system_cause() { return std::generic_category().message(errno); }

inline std::ifstream open_input(const std::filesystem::path& path) {
    std::error_code ignored;
    if (std::filesystem::is_directory(path, ignored)) {
        throw file_error{display(path) + ": is a folder, not a file"};
    }
    std::ifstream in{path, std::ios::binary};
    if (!in) {
        throw file_error{display(path) + ": cannot be opened: " + system_cause()};
    }
    return in;
}

inline std::string content_of(const std::filesystem::path& path) {
    auto in = open_input(path);
    return {std::istreambuf_iterator{in}, {}};
}

/// True for a link that leads nowhere, too.
inline bool is_taken(const std::filesystem::path& path) {
    std::error_code ignored;
    return std::filesystem::exists(std::filesystem::symlink_status(path, ignored));
}

} // namespace bitswarm::detail
