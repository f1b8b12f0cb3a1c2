// Preloaded into the program, this makes system calls answer as some file systems do. The variables
// FAULT_FSYNC and FAULT_FLOCK give the errno; 0 is a call that succeeds without doing anything.
#include <cerrno>
#include <cstdlib>

#include <sys/syscall.h>
#include <unistd.h>

namespace {

const char* setting(const char* name) {
    return std::getenv(name); // NOLINT(concurrency-mt-unsafe)
}

int answer(const char* number) {
    errno = std::atoi(number);
    return errno == 0 ? 0 : -1;
}

} // namespace

/// The first FAULT_AFTER calls succeed.
extern "C" int fsync(int descriptor) {
    static int calls = 0;
    const char* const after = setting("FAULT_AFTER");
    const bool fails =
        setting("FAULT_FSYNC") != nullptr && (after == nullptr || calls++ >= std::atoi(after));
    return fails ? answer(setting("FAULT_FSYNC"))
                 : static_cast<int>(syscall(SYS_fsync, descriptor));
}

extern "C" int flock(int descriptor, int operation) {
    return setting("FAULT_FLOCK") != nullptr
               ? answer(setting("FAULT_FLOCK"))
               : static_cast<int>(syscall(SYS_flock, descriptor, operation));
}
