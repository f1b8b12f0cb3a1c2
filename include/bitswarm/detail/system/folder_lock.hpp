#pragma once

#include <bitswarm/detail/system/writer_claim.hpp>

#ifdef _WIN32
#include <share.h>
#else
#include <sys/file.h>
#endif

namespace bitswarm::detail {

/// The system's lock, which it releases when the process ends, however it ends.
/// Boost.Interprocess's lock would not keep out a second writer in the same process.
class system_lock {
public:
    explicit system_lock(const std::filesystem::path& folder) {
        const std::filesystem::path path = folder / ".lock";
#ifdef _WIN32
        _wsopen_s(&descriptor_, path.c_str(), _O_CREAT | _O_RDWR, _SH_DENYRW, _S_IREAD | _S_IWRITE);
        held_ = descriptor_ >= 0;
        const bool taken = !held_ && errno == EACCES && std::filesystem::exists(path);
#else
        descriptor_ = ::open(path.c_str(), O_CREAT | O_RDWR | O_CLOEXEC, 0666);
        held_ = descriptor_ >= 0 && ::flock(descriptor_, LOCK_EX | LOCK_NB) == 0;
        const bool taken = descriptor_ >= 0 && !held_ && errno == EWOULDBLOCK;
#endif
        if (taken) {
            release();
            writer_claim::refuse_second_writer(folder);
        }
        if (descriptor_ < 0) {
            fail_to_write(folder);
        }
    }
    system_lock(const system_lock&) = delete;
    system_lock& operator=(const system_lock&) = delete;
    ~system_lock() { release(); }

    /// False where the file system has no locks, as Lustre with `noflock`.
    bool is_held() const noexcept { return held_; }

private:
    void release() const noexcept {
        if (descriptor_ >= 0) {
            ::close(descriptor_);
        }
    }

    int descriptor_ = -1;
    bool held_ = false;
};

/// Held by one writer at a time.
class folder_lock {
public:
    explicit folder_lock(const std::filesystem::path& folder)
        : folder_{folder},
          lock_{folder},
          claim_{folder, lock_.is_held()} {}

    /// To be called before each write: a writer on another machine may not have seen the lock.
    void confirm() const {
        if (!claim_.holds()) {
            writer_claim::refuse_second_writer(
                folder_, ". This one has stopped, and the same study run again finishes the rest");
        }
    }

private:
    std::filesystem::path folder_;
    system_lock lock_;
    writer_claim claim_;
};

} // namespace bitswarm::detail
