// Runs a study on the ranks of an MPI job. Only this header needs MPI, and nothing includes it.
#pragma once

#include <bitswarm/experiment/run.hpp>

#include <mpi.h>

#include <climits>
#include <future>

namespace bitswarm {
namespace detail {

/// What a rank tells rank 0 when it is free.
struct rank_report {
    std::uint64_t study = 0;       // a hash of its manifest
    std::size_t number = SIZE_MAX; // the run it has finished, if any
    run_rows rows{};
    std::string error{};
    bool stopped = false;
    void serialize(archive& state) { state(study, number, rows, error, stopped); }
};

/// What rank 0 answers: a run to do, or that there is none left.
struct rank_order {
    std::size_t number = SIZE_MAX;
    std::string error{};
    experiment::progress progress{};
    void serialize(archive& state) {
        state(number, error, progress.total, progress.done, progress.earlier);
    }
};

/// Messages on a communicator of its own, so that they cannot mix with the caller's.
class mpi_channel {
public:
    /// MPI counts bytes in an int, so a message goes in pieces, of which the last is not full.
    explicit mpi_channel(MPI_Comm shared, int piece = INT_MAX / 2) : piece_{piece} {
        MPI_Comm_dup(shared, &own_);
        MPI_Comm_rank(own_, &rank);
        MPI_Comm_size(own_, &size);
    }
    mpi_channel(const mpi_channel&) = delete;
    mpi_channel& operator=(const mpi_channel&) = delete;
    ~mpi_channel() { MPI_Comm_free(&own_); }

    template <class Message> void send(int to, Message message) const {
        byte_archive out;
        out(message);
        const auto full = static_cast<std::size_t>(piece_);
        for (std::size_t sent = 0; sent <= out.bytes().size(); sent += full) {
            const std::string_view piece = out.bytes().substr(sent, full);
            MPI_Send(piece.data(), static_cast<int>(piece.size()), MPI_CHAR, to, 0, own_);
        }
    }

    /// Returns the sender. It sleeps while it waits, where MPI_Recv would keep a core busy.
    template <class Message> int receive(Message& message) const {
        std::string bytes;
        int sender = MPI_ANY_SOURCE;
        for (int length = piece_; length == piece_;) {
            MPI_Status status;
            int arrived = 0;
            while (MPI_Iprobe(sender, 0, own_, &arrived, &status), arrived == 0) {
                std::this_thread::sleep_for(std::chrono::microseconds{100});
            }
            sender = status.MPI_SOURCE;
            MPI_Get_count(&status, MPI_CHAR, &length);
            const std::size_t received = bytes.size();
            bytes.resize(received + static_cast<std::size_t>(length));
            MPI_Recv(bytes.data() + received, length, MPI_CHAR, sender, 0, own_, MPI_STATUS_IGNORE);
        }
        byte_archive{std::move(bytes)}(message);
        return sender;
    }

    /// Whether a rank asks for a shard other than that of rank 0. Every rank must call it.
    bool has_other_shards(const experiment::run_options& how) const {
        const std::array<std::uint64_t, 2> own{how.shard, how.shards};
        auto first = own;
        MPI_Bcast(first.data(), 2, MPI_UINT64_T, 0, own_);
        int differs = how.shards > 1 && own != first ? 1 : 0;
        MPI_Allreduce(MPI_IN_PLACE, &differs, 1, MPI_INT, MPI_LOR, own_);
        return differs != 0;
    }

    int rank = 0;
    int size = 1;

private:
    MPI_Comm own_ = MPI_COMM_NULL;
    int piece_;
};

/// An error goes into the report, because a rank that fell silent would hang the others.
inline void attempt(rank_report& report, const std::function<void()>& work) {
    try {
        work();
    } catch (const std::exception& error) {
        report.error = concat("a rank failed: ", error.what());
    } catch (...) {
        report.error = "a rank failed with an exception of unknown type";
    }
}

/// Does runs for as long as `exchange(report)` answers with one, and returns the last answer.
inline rank_order work_on(const experiment::study& wanted,
                          const std::function<rank_order(const rank_report&)>& exchange) {
    std::optional<plan> planned;
    rank_report report;
    attempt(report, [&] {
        report.study = hasher{}.add(planned.emplace(wanted).describe().text()).value();
    });
    for (;;) {
        rank_order order = exchange(report);
        if (order.number == SIZE_MAX) {
            return order;
        }
        report = {report.study};
        attempt(report, [&] {
            auto rows = planned->perform(order.number, wanted.options);
            report.stopped = !rows;
            report.number = rows ? order.number : SIZE_MAX;
            report.rows = std::move(rows).value_or(run_rows{});
        });
    }
}

/// Rank 0's books: it hands out the missing runs and records the finished ones.
class dispatcher {
public:
    dispatcher(const experiment::study& wanted, const std::filesystem::path& folder,
               const experiment::run_options& how) {
        guard([&] {
            study_ = hasher{}.add(plan_.emplace(wanted).describe().text()).value();
            work_.emplace(*plan_, folder, how);
        });
    }

    rank_order answer(const rank_report& report) {
        const std::lock_guard lock{mutex_};
        guard([&] {
            if (!report.error.empty() || report.study != study_) {
                throw std::runtime_error{
                    report.error.empty()
                        ? "the ranks were given different studies or instance files"
                        : report.error};
            }
            if (report.number != SIZE_MAX) {
                work_->record(report.number, report.rows);
            }
        });
        stopped_ = stopped_ || report.stopped;
        const bool more = !error_ && !stopped_ && next_ < work_->missing().size();
        return {more ? work_->missing()[next_++] : SIZE_MAX};
    }

    /// The last order, for every rank.
    rank_order close() {
        rank_order last;
        if (!error_) {
            guard([&] { last.progress = work_->close(); });
        }
        last.error = message_;
        return last;
    }

    std::exception_ptr error() const noexcept { return error_; }

private:
    /// Keeps the first error, since every rank must be dismissed before it can be thrown.
    template <class Work> void guard(Work work) {
        try {
            work();
        } catch (const std::exception& failure) {
            if (!error_) {
                error_ = std::current_exception();
                message_ = concat("the study failed: ", failure.what());
            }
        }
    }

    std::optional<plan> plan_;
    std::optional<campaign> work_;
    std::uint64_t study_ = 0;
    std::size_t next_ = 0;
    bool stopped_ = false;
    std::exception_ptr error_;
    std::string message_;
    std::mutex mutex_;
};

} // namespace detail

namespace experiment {

/// As `run`, with each rank taking a run whenever it is free. Every rank must call it with the same
/// study and shard; only rank 0 touches the folder, and `how.threads` is not used. MPI must have
/// been started with MPI_THREAD_FUNNELED or more, because rank 0 does its own runs on a second
/// thread. An error is thrown on every rank.
inline progress run(MPI_Comm ranks, const study& wanted, const std::filesystem::path& folder,
                    const run_options& how = {}) {
    const detail::mpi_channel channel{ranks};
    if (channel.has_other_shards(how)) {
        detail::refuse("the ranks were given different shards; for a shard on each rank, call run "
                       "without a communicator");
    }
    if (channel.rank != 0) {
        const detail::rank_order last =
            detail::work_on(wanted, [&](const detail::rank_report& report) {
                detail::rank_order order;
                channel.send(0, report);
                channel.receive(order);
                return order;
            });
        return last.error.empty() ? last.progress : throw std::runtime_error{last.error};
    }
    detail::dispatcher books{wanted, folder, how};
    auto own_runs = std::async(std::launch::async, [&] {
        detail::work_on(wanted,
                        [&](const detail::rank_report& report) { return books.answer(report); });
    });
    for (int busy = channel.size - 1; busy > 0;) {
        detail::rank_report report;
        const int sender = channel.receive(report);
        if (const detail::rank_order order = books.answer(report); order.number != SIZE_MAX) {
            channel.send(sender, order);
        } else {
            --busy; // it waits for the last order
        }
    }
    own_runs.get();
    const detail::rank_order last = books.close();
    for (int rank = 1; rank < channel.size; ++rank) {
        channel.send(rank, last);
    }
    if (books.error()) {
        std::rethrow_exception(books.error());
    }
    return last.progress;
}

} // namespace experiment
} // namespace bitswarm
