#pragma once

#include <bitswarm/detail/system/replace_file.hpp>

#include <array>
#include <chrono>
#include <csignal>
#include <sstream>

#ifdef _WIN32
#include <process.h>
#endif

namespace bitswarm::detail {

/// A file that names the writer of a folder. It stands in for a lock where the file system has
/// none, and shows a writer that it has been displaced where locks hold within one machine only.
class writer_claim {
public:
    /// `locked` says that this writer holds the system's lock, which proves an earlier holder dead.
    writer_claim(const std::filesystem::path& folder, bool locked)
        : path_{folder / ".bitswarm-writer"},
          text_{std::string{locked ? "locked " : "unlocked "} + std::to_string(::getpid()) + ' ' +
                std::to_string(std::chrono::system_clock::now().time_since_epoch().count()) + ' ' +
                host_name() + '\n'} {
        new_file claim;
        while (!claim.create(path_)) {
            errno == EEXIST ? remove_if_abandoned(locked) : fail_to_write(folder);
        }
        if (!claim.fill([&](std::ostream& out) { out << text_; })) {
            fail_to_write(folder);
        }
        claim.keep();
    }
    writer_claim(const writer_claim&) = delete;
    writer_claim& operator=(const writer_claim&) = delete;
    ~writer_claim() {
        if (std::error_code ignored; holds()) {
            std::filesystem::remove(path_, ignored);
        }
    }

    bool holds() const { return stored() == text_; }

    [[noreturn]] static void refuse_second_writer(const std::filesystem::path& folder,
                                                  const std::string& more = {}) {
        throw file_error{display(folder) +
                         ": another experiment is writing to this folder; give each writer its "
                         "own, and report on them together" +
                         more};
    }

private:
    static std::string host_name() {
        std::array<char, 256> name{};
#ifndef _WIN32
        ::gethostname(name.data(), name.size() - 1);
#endif
        return name[0] == '\0' ? "unknown" : name.data();
    }

    static bool has_ended([[maybe_unused]] int process) noexcept {
#ifdef _WIN32
        return false;
#else
        return process > 0 && ::kill(process, 0) != 0 && errno == ESRCH;
#endif
    }

    std::string stored() const {
        std::ifstream in{path_, std::ios::binary};
        std::string line;
        std::getline(in, line);
        return line + '\n';
    }

    void remove_if_abandoned(bool locked) const {
        std::istringstream words{stored()};
        words.imbue(std::locale::classic());
        std::string kind;
        int process = 0;
        std::string start;
        std::string host;
        std::getline(words >> kind >> process >> start >> std::ws, host);
        if (!(locked && kind != "unlocked") && !(host == host_name() && has_ended(process))) {
            refuse_second_writer(
                path_.parent_path(),
                ". The file system has no locks, so if " +
                    (host.empty() ? "it" : "process " + std::to_string(process) + " on " + host) +
                    " has ended, remove " + display(path_));
        }
        std::error_code error;
        std::filesystem::remove(path_, error);
        if (error) {
            fail_to_write(path_, error.message());
        }
    }

    std::filesystem::path path_;
    std::string text_;
};

} // namespace bitswarm::detail
