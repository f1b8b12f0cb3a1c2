#pragma once

#include <bitswarm/detail/system/files.hpp>

#if __has_include(<unistd.h>) && !defined(_WIN32)
#include <fcntl.h>
#include <unistd.h>
#endif

namespace bitswarm::detail {

inline std::filesystem::path make_folder(std::filesystem::path folder) {
    std::error_code error;
    std::filesystem::create_directories(folder, error);
    if (error) {
        throw file_error{display(folder) + ": cannot be made a folder: " + error.message()};
    }
    return folder;
}

/// Asks the system to put the file on the disk now, where it has a way to.
inline void sync_file([[maybe_unused]] const std::filesystem::path& path) noexcept {
#if __has_include(<unistd.h>) && !defined(_WIN32)
    if (const int descriptor = ::open(path.c_str(), O_RDONLY | O_CLOEXEC); descriptor >= 0) {
        ::fsync(descriptor);
        ::close(descriptor);
    }
#endif
}

/// Calls `write(stream)` on a file beside `path` and then renames it, so that a crash or a full
/// disk leaves the old file whole. A device, pipe or link is written in place.
template <class Write> void replace_file(const std::filesystem::path& path, Write write) {
    namespace fs = std::filesystem;
    std::error_code error;
    const auto status = fs::symlink_status(path, error);
    const bool in_place = fs::exists(status) && !fs::is_regular_file(status);
    const fs::path draft = in_place ? path : fs::path{path}.concat(".part");
    std::ofstream out{draft, std::ios::binary};
    if (out) {
        write(out);
        out.close();
    }
    std::string cause = out ? "" : system_cause();
    if (!in_place) {
        if (out) {
            sync_file(draft);
            fs::rename(draft, path, error);
            cause = error ? error.message() : "";
        }
        fs::remove(draft, error);
    }
    if (!cause.empty()) {
        throw file_error{display(path) + ": cannot be written: " + cause};
    }
}

} // namespace bitswarm::detail
