#pragma once

#include <bitswarm/core/score.hpp>

namespace bitswarm {

enum class stop_reason {
    running,
    generations,
    evaluations,
    seconds,
    target,
    stagnation,
    local_search_steps,
    requested,
    exhausted, ///< the search has nothing new to propose
};

inline std::string_view to_string(stop_reason reason) {
    constexpr std::array<std::string_view, 9> names{
        "running",    "generations",        "evaluations", "seconds",  "target",
        "stagnation", "local_search_steps", "requested",   "exhausted"};
    return names.at(static_cast<std::size_t>(reason));
}

/// A solution that was better than all before it, and what the run had spent by then.
template <Value V> struct improvement {
    V value{};
    double violation = 0;
    std::uint64_t evaluations = 0;
    std::uint64_t local_search_steps = 0;
    double seconds = 0;

    void serialize(archive& state) {
        state(value, violation, evaluations, local_search_steps, seconds);
    }
};

/// The best solution of a run, and what the run has spent.
template <Value V> struct result {
    V value{}; ///< NaN only if every solution gave NaN
    bit_vector bits{};
    bool feasible = false;
    double violation = 0;

    std::uint64_t seed = 0;
    std::uint64_t evaluations = 0; ///< the objective was called this often, less `cache_hits`
    std::uint64_t cache_hits = 0;
    std::uint64_t generations = 0; ///< whole ones
    std::uint64_t local_search_steps = 0;
    std::uint64_t restarts = 0;
    double seconds = 0;
    stop_reason reason = stop_reason::running;
    std::vector<improvement<V>> history{};
};

} // namespace bitswarm
