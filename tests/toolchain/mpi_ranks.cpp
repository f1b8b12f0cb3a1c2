// Run on three ranks, it prints what rank 0 receives in pieces and what a study with a shard for
// each rank is told.
#include <bitswarm/experiment/mpi.hpp>

#include <iostream>

int main() {
    int provided = 0;
    MPI_Init_thread(nullptr, nullptr, MPI_THREAD_FUNNELED, &provided);
    {
        const bitswarm::detail::mpi_channel channel{MPI_COMM_WORLD, 8};
        constexpr std::size_t lengths = 26; // messages end before, at and after the end of a piece
        for (std::size_t length = 0; channel.rank > 0 && length < lengths; ++length) {
            channel.send(0, std::string(length, static_cast<char>('0' + channel.rank)));
        }
        for (std::size_t message = 0; channel.rank == 0 && message < 2 * lengths; ++message) {
            std::string text;
            const int sender = channel.receive(text);
            std::cout << sender << ':' << text << '\n';
        }
        try {
            const auto rank = static_cast<std::size_t>(channel.rank);
            bitswarm::experiment::run(MPI_COMM_WORLD, {}, "unused", {.shard = rank, .shards = 3});
        } catch (const std::invalid_argument& error) {
            std::cout << (channel.rank == 0 ? error.what() : "") << std::flush;
        }
    }
    MPI_Finalize();
}
