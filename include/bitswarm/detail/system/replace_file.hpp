// Writes files so that a crash, a full disk or a clash of names loses nothing.
#pragma once

#include <bitswarm/detail/system/new_file.hpp>

namespace bitswarm::detail {

inline std::filesystem::path make_folder(std::filesystem::path folder) {
    std::error_code error;
    std::filesystem::create_directories(folder, error);
    if (error) {
        throw file_error{display(folder) + ": cannot be made a folder: " + error.message()};
    }
    return folder;
}

[[noreturn]] inline void fail_to_write(const std::filesystem::path& path,
                                       const std::string& cause = system_cause()) {
    throw file_error{display(path) + ": cannot be written: " + cause};
}

/// Puts the names in a folder on the disk, where the folder can be opened.
inline bool sync_folder([[maybe_unused]] const std::filesystem::path& folder) noexcept {
#ifndef _WIN32
    if (const int descriptor = ::open(folder.c_str(), O_RDONLY | O_CLOEXEC); descriptor >= 0) {
        const bool synced = sync_descriptor(descriptor) || errno == EBADF; // as AIX answers
        const int cause = errno;
        ::close(descriptor);
        errno = cause;
        return synced;
    }
#endif
    return true;
}

/// Where `path` leads. Links such as /dev/stdout stand for a file that is open, not for its name,
/// and are not followed.
inline std::filesystem::path behind_links(std::filesystem::path path) {
    namespace fs = std::filesystem;
    constexpr int most_links = 40; // as Linux has it
    std::error_code ignored;
    for (int link = 0; link < most_links && fs::is_symlink(path, ignored); ++link) {
        const fs::path folder = fs::canonical(fs::absolute(path).parent_path(), ignored);
        if (display(folder).starts_with("/proc/")) {
            break;
        }
        path = folder / fs::read_symlink(path, ignored);
    }
    return path;
}

/// Calls `write(stream)` on a new file beside `path` and then renames it, so that any failure
/// leaves the old file whole. A device or pipe is written in place.
template <class Write> void replace_file(const std::filesystem::path& path, Write write) {
    namespace fs = std::filesystem;
    const fs::path target = behind_links(path);
    std::error_code error;
    const auto old = fs::symlink_status(target, error);
    if (fs::exists(old) && !fs::is_regular_file(old)) {
        return write_in_place(target, write) ? void() : fail_to_write(path);
    }
    const fs::path folder = target.has_parent_path() ? target.parent_path() : ".";
    new_file draft;
    for (int i = 1; !draft.create(folder / (".bitswarm-draft-" + std::to_string(i))); ++i) {
        if (errno != EEXIST) {
            fail_to_write(path);
        }
    }
    if (fs::exists(old)) { // some file systems have no permissions
        fs::permissions(draft.path(), old.permissions() | fs::perms::owner_write, error);
    }
    if (!draft.fill(write)) {
        fail_to_write(path);
    }
    fs::rename(draft.path(), target, error);
    if (error) {
        fail_to_write(path, error.message());
    }
    draft.keep();
    if (!sync_folder(folder)) {
        fail_to_write(path);
    }
}

/// The first free name of best.kept.csv, best.kept-2.csv and so on, for best.csv.
inline std::filesystem::path keeping_name(const std::filesystem::path& path) {
    for (int i = 1;; ++i) {
        std::filesystem::path name = path.parent_path() / path.stem();
        name += i == 1 ? ".kept" : ".kept-" + std::to_string(i);
        name += path.extension();
        if (!is_taken(name)) {
            return name;
        }
    }
}

/// Copies a file that is about to be replaced, and returns the name of the copy.
inline std::filesystem::path keep_copy(const std::filesystem::path& path) {
    std::filesystem::path copy = keeping_name(path);
    replace_file(copy, [&](std::ostream& out) { out << content_of(path); });
    return copy;
}

} // namespace bitswarm::detail
