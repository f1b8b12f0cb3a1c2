#pragma once

#include <bitswarm/experiment/run.hpp>

#include <memory>

namespace cli {

/// This process's part in an MPI job, if a launcher started it; else it works alone. The ranks that
/// were given one folder and one shard form a team, and share its runs.
class cluster {
public:
    cluster(bool may_use_mpi, std::filesystem::path folder, bitswarm::experiment::run_options how);
    cluster(const cluster&) = delete;
    cluster& operator=(const cluster&) = delete;
    ~cluster();

    /// Whether this is the process of its team that writes and speaks.
    bool leads() const noexcept;

    bitswarm::experiment::progress run(const bitswarm::experiment::study& wanted) const;

private:
    class team;

    std::filesystem::path folder_;
    bitswarm::experiment::run_options how_;
    std::unique_ptr<team> team_;
};

} // namespace cli
