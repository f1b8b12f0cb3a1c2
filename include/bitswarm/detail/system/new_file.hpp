#pragma once

#include <bitswarm/detail/system/files.hpp>

#include <algorithm>
#include <utility>

#include <fcntl.h>

#ifdef _WIN32
#include <io.h>
#include <sys/stat.h>
#else
#include <unistd.h>
#endif

namespace bitswarm::detail {

/// Puts what was written on the disk. False if that failed, with the cause in `errno`; a file
/// system that has no way to do it has not failed.
inline bool sync_descriptor(int descriptor) noexcept {
#ifdef _WIN32
    return ::_commit(descriptor) == 0;
#else
    int outcome = 0;
    while ((outcome = ::fsync(descriptor)) != 0 && errno == EINTR) {
    }
    const auto unsupported = {EINVAL, ENOSYS, ENOTSUP, EOPNOTSUPP};
    return outcome == 0 || std::count(unsupported.begin(), unsupported.end(), errno) > 0;
#endif
}

/// Calls `write(stream)`. False if writing failed, with the cause in `errno`.
template <class Write> bool write_in_place(const std::filesystem::path& path, Write write) {
    std::ofstream out{path, std::ios::binary};
    if (out) {
        write(out);
        out.close();
    }
    return !out.fail();
}

/// A file that did not exist before, and that is removed again unless it is kept.
class new_file {
public:
    new_file() = default;
    new_file(const new_file&) = delete;
    new_file& operator=(const new_file&) = delete;
    ~new_file() {
        if (descriptor_ >= 0) {
            ::close(descriptor_);
        }
        if (std::error_code ignored; !path_.empty()) {
            std::filesystem::remove(path_, ignored);
        }
    }

    /// False if it fails, with `errno` at EEXIST where the name is taken.
    bool create(const std::filesystem::path& path) {
#ifdef _WIN32
        descriptor_ = ::_wopen(path.c_str(), O_CREAT | O_EXCL | O_WRONLY, _S_IREAD | _S_IWRITE);
#else
        descriptor_ = ::open(path.c_str(), O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, 0666);
#endif
        if (descriptor_ >= 0) {
            path_ = path;
        }
        return descriptor_ >= 0;
    }

    /// Fills and closes it. A network file system may report a full disk only at the last step.
    template <class Write> bool fill(Write write) {
        return write_in_place(path_, write) && sync_descriptor(descriptor_) &&
               ::close(std::exchange(descriptor_, -1)) == 0;
    }

    const std::filesystem::path& path() const noexcept { return path_; }
    void keep() noexcept { path_.clear(); }

private:
    std::filesystem::path path_;
    int descriptor_ = -1;
};

} // namespace bitswarm::detail
