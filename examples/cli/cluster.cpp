#include "cluster.hpp"

#ifdef BITSWARM_WITH_MPI
#include <bitswarm/experiment/mpi.hpp>
#endif

#include <cstdlib>

namespace cli {
namespace {

/// Starting MPI takes a moment and opens sockets, so it is done only where a launcher has left its
/// mark: mpirun of Open MPI or MPICH, or srun with PMIx and several tasks.
bool has_other_ranks() {
    const auto number = [](const char* name) {
        const char* const value = std::getenv(name); // NOLINT(concurrency-mt-unsafe)
        return bitswarm::detail::from_text<int>(value == nullptr ? "" : value).value_or(-1);
    };
    return number("OMPI_COMM_WORLD_SIZE") > 1 || number("PMI_SIZE") > 1 ||
           (number("PMIX_RANK") >= 0 && number("SLURM_STEP_NUM_TASKS") > 1);
}

} // namespace

cluster::cluster() : launched_{has_other_ranks()} {
    if (launched_) {
#ifdef BITSWARM_WITH_MPI
        int provided = 0;
        MPI_Init_thread(nullptr, nullptr, MPI_THREAD_FUNNELED, &provided);
        MPI_Comm_rank(MPI_COMM_WORLD, &rank_);
#else
        throw std::runtime_error{
            "this bitswarm was built without MPI; use --shard, or build it where CMake finds MPI"};
#endif
    }
}

cluster::~cluster() { // NOLINT(modernize-use-equals-default)
#ifdef BITSWARM_WITH_MPI
    if (launched_) {
        MPI_Finalize();
    }
#endif
}

bitswarm::experiment::progress cluster::run(const bitswarm::experiment::study& wanted,
                                            const std::filesystem::path& folder,
                                            const bitswarm::experiment::run_options& how) const {
    if (launched_) {
#ifdef BITSWARM_WITH_MPI
        return bitswarm::experiment::run(MPI_COMM_WORLD, wanted, folder, how);
#endif
    }
    return bitswarm::experiment::run(wanted, folder, how);
}

} // namespace cli
