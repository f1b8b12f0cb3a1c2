#pragma once

#include <bitswarm/detail/system/files.hpp>

#include <fcntl.h>

#ifdef _WIN32
#include <io.h>
#include <share.h>
#include <sys/stat.h>
#else
#include <sys/file.h>
#include <unistd.h>
#endif

namespace bitswarm::detail {

/// Held by one writer at a time. The system releases it when its process ends, however it ends.
/// Boost.Interprocess's lock would not keep out a second writer in the same process.
class folder_lock {
public:
    explicit folder_lock(const std::filesystem::path& folder) {
        const std::filesystem::path path = folder / ".lock";
#ifdef _WIN32
        _wsopen_s(&descriptor_, path.c_str(), _O_CREAT | _O_RDWR, _SH_DENYRW, _S_IREAD | _S_IWRITE);
        const bool taken = descriptor_ < 0 && errno == EACCES && std::filesystem::exists(path);
#else
        descriptor_ = ::open(path.c_str(), O_CREAT | O_RDWR | O_CLOEXEC, 0666);
        // Some cluster file systems have no locks at all, and must stay usable.
        const bool taken = descriptor_ >= 0 && ::flock(descriptor_, LOCK_EX | LOCK_NB) != 0 &&
                           errno == EWOULDBLOCK;
#endif
        if (taken) {
            release();
            throw file_error{display(folder) +
                             ": another experiment is writing to this folder; give each "
                             "writer its own, and report on them together"};
        }
        if (descriptor_ < 0) {
            throw file_error{display(folder) + ": cannot be written: " + system_cause()};
        }
    }
    folder_lock(const folder_lock&) = delete;
    folder_lock& operator=(const folder_lock&) = delete;
    ~folder_lock() { release(); }

private:
    void release() const noexcept {
        if (descriptor_ >= 0) {
            ::close(descriptor_);
        }
    }

    int descriptor_ = -1;
};

} // namespace bitswarm::detail
