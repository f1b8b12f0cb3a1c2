#pragma once

#include <bitswarm/core/options.hpp>
#include <bitswarm/detail/hash.hpp>
#include <bitswarm/detail/system/worker_pool.hpp>

namespace bitswarm {

namespace detail {

/// 48 bits: a seed of at most 15 digits survives JSON readers and spreadsheets.
constexpr std::uint64_t short_seed(const hasher& source) noexcept { return source.value() >> 16; }

/// Calls `job(index, options)` for each index on `threads` threads. The options are `given` with a
/// stop token that also fires when a job throws, so that the other runs do not delay the error.
template <class Job>
void share_runs(std::size_t count, std::size_t threads, options given, Job job) {
    require_between("threads", threads, 0, most_threads);
    worker_pool pool{std::min(thread_count(threads), count)};
#ifdef __cpp_lib_jthread
    std::stop_source source;
    const std::stop_callback link{std::exchange(given.stop, source.get_token()),
                                  [&] { source.request_stop(); }};
    pool.run(count, [&](std::size_t index, std::size_t /*worker*/) {
        try {
            if (index == 0 || !source.stop_requested()) {
                job(index, given);
            }
        } catch (...) {
            source.request_stop();
            throw;
        }
    });
#else
    pool.run(count, [&](std::size_t index, std::size_t /*worker*/) { job(index, given); });
#endif
}

} // namespace detail

/// The seed of one of several independent runs. Run 0 has the base seed itself, so any run can be
/// repeated alone by giving its seed as the base.
constexpr std::uint64_t run_seed(std::uint64_t base, std::uint64_t run) noexcept {
    return run == 0 ? base : detail::short_seed(detail::hasher{}.add(base).add(run));
}

struct repeat_options {
    std::size_t runs = 1;
    std::size_t threads = 0; ///< 0 is one for each core
};

/// Independent runs on threads: calls `search(options)` with each run's seed, and returns what the
/// calls return, in order. Runs that a stop request kept from starting are left out.
template <class Search>
auto repeat(const repeat_options& how, const options& given, Search search) {
    using found = std::remove_cvref_t<std::invoke_result_t<Search&, const options&>>;
    detail::require_between("runs", how.runs, 1, detail::most_runs);
    std::vector<std::optional<found>> finished(how.runs);
    detail::share_runs(how.runs, how.threads, given, [&](std::size_t run, options own) {
        own.seed = run_seed(given.seed, run);
        finished[run].emplace(search(std::as_const(own)));
    });
    std::vector<found> results;
    for (auto& slot : finished) {
        if (slot) {
            results.push_back(std::move(*slot));
        }
    }
    return results;
}

} // namespace bitswarm
