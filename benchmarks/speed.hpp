// Each benchmark is named WORK|CONTENDER. The table sets a work's contenders against each other.
#pragma once

#include <bitswarm/bitswarm.hpp>
#include <bitswarm/problems/sukp.hpp>

#include <benchmark/benchmark.h>

namespace bs = bitswarm;

/// sukp_500_500_0.10_0.75 if BITSWARM_DATA leads to it, and else a generated one of its kind.
const bs::sukp::problem<>& standard_knapsack();

/// Times `work()`, which does `units` units: positions, repairs, evaluations or runs.
template <class Work> bool time_it(const std::string& name, double units, Work work) {
    // NOLINTNEXTLINE(clang-analyzer-cplusplus.NewDeleteLeaks): the library keeps it
    benchmark::RegisterBenchmark(name.c_str(), [units, work](benchmark::State& state) mutable {
        for ([[maybe_unused]] auto each : state) {
            benchmark::DoNotOptimize(work());
            benchmark::ClobberMemory();
        }
        state.counters["units"] = units;
    })->UseRealTime();
    return true;
}

/// The one line that gives any transfer function the benchmark of the built-in ones.
template <class Transfer> bool time_transfer(const std::string& name, Transfer function = {}) {
    bs::transfer::workload<Transfer> work{function};
    return time_it(name, static_cast<double>(work.positions().size()), work);
}
