#pragma once

#include <bitswarm/experiment/run.hpp>

namespace cli {

/// This process's part in an MPI job, if a launcher started it; else it works alone.
class cluster {
public:
    cluster();
    cluster(const cluster&) = delete;
    cluster& operator=(const cluster&) = delete;
    ~cluster();

    /// Whether this is the process that writes and speaks.
    bool leads() const noexcept { return rank_ == 0; }

    bitswarm::experiment::progress run(const bitswarm::experiment::study& wanted,
                                       const std::filesystem::path& folder,
                                       const bitswarm::experiment::run_options& how) const;

private:
    bool launched_;
    int rank_ = 0;
};

} // namespace cli
