// Plain versions of what the library does fast, written straight from the definitions. The tests
// take their expected values from them, and the benchmarks time them as baselines.
#pragma once

#include <bitswarm/problems/sukp/instance.hpp>

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>
#include <numeric>
#include <vector>

namespace plain {

// Table 1, with <cmath>.
inline double s1(double x) { return 1 / (1 + std::exp(-2 * x)); }
inline double s2(double x) { return 1 / (1 + std::exp(-x)); }
inline double s3(double x) { return 1 / (1 + std::exp(-x / 2)); }
inline double s4(double x) { return 1 / (1 + std::exp(-x / 3)); }
inline double v1(double x) { return std::abs(std::erf(std::sqrt(std::numbers::pi) / 2 * x)); }
inline double v2(double x) { return std::abs(std::tanh(x)); }
inline double v3(double x) { return std::abs(x / std::sqrt(1 + x * x)); }
inline double v4(double x) {
    return std::abs(2 / std::numbers::pi * std::atan(std::numbers::pi / 2 * x));
}
inline double o1(double x) {
    return std::sin(2 * std::numbers::pi * x * std::cos(2 * std::numbers::pi * x));
}
inline double o3(double x) { return (x + 5) / 10; }

/// Algorithm 1 on adjacency lists. `Real` is the type of the densities; a rational makes it exact.
template <class Real = double> class greedy_repair {
public:
    explicit greedy_repair(const bitswarm::sukp::instance& data, bool rank_again = true)
        : profits_(data.profits().begin(), data.profits().end()),
          weights_(data.weights().begin(), data.weights().end()),
          capacity_{data.capacity()},
          rank_again_{rank_again},
          share_(weights_.size()),
          covered_(weights_.size()),
          density_(data.size()),
          weightless_(data.size()),
          first_order_(data.size()) {
        std::vector<int> holders(weights_.size());
        for (std::size_t item = 0; item < data.size(); ++item) {
            for (const auto element :
                 items_.emplace_back(data.elements(item).begin(), data.elements(item).end())) {
                ++holders[element];
            }
        }
        for (std::size_t j = 0; j < weights_.size(); ++j) {
            share_[j] = Real(weights_[j]) / Real(std::max(holders[j], 1));
        }
        std::iota(first_order_.begin(), first_order_.end(), std::size_t{0});
        rank(first_order_);
    }

    /// Repairs one 0 or 1 for each item, and returns the profit.
    std::int64_t operator()(std::vector<char>& chosen) {
        std::fill(covered_.begin(), covered_.end(), 0);
        load_ = 0;
        profit_ = 0;
        others_.clear();
        for (const std::size_t item : first_order_) {
            chosen[item] = chosen[item] != 0 && try_add(item) ? 1 : 0;
            if (chosen[item] == 0) {
                others_.push_back(item);
            }
        }
        if (rank_again_) {
            rank(others_);
        }
        for (const std::size_t item : others_) {
            chosen[item] = try_add(item) ? 1 : 0;
        }
        return profit_;
    }

private:
    void rank(std::vector<std::size_t>& order) {
        for (const std::size_t item : order) {
            Real unit_weight(0);
            for (const auto element : items_[item]) {
                unit_weight += share_[element] * Real(1 - covered_[element]);
            }
            weightless_[item] = unit_weight == 0 ? 1 : 0;
            density_[item] = unit_weight == 0 ? Real(0) : Real(Real(profits_[item]) / unit_weight);
        }
        std::sort(order.begin(), order.end(), [&](std::size_t a, std::size_t b) {
            if (weightless_[a] != weightless_[b]) {
                return weightless_[a] > weightless_[b];
            }
            return density_[a] != density_[b] ? density_[a] > density_[b] : a < b;
        });
    }

    bool try_add(std::size_t item) {
        std::int64_t added = 0;
        for (const auto element : items_[item]) {
            added += weights_[element] * (1 - covered_[element]);
        }
        if (load_ + added > capacity_) {
            return false;
        }
        load_ += added;
        profit_ += profits_[item];
        for (const auto element : items_[item]) {
            covered_[element] = 1;
        }
        return true;
    }

    std::vector<std::vector<std::uint32_t>> items_;
    std::vector<std::int64_t> profits_;
    std::vector<std::int64_t> weights_;
    std::int64_t capacity_;
    bool rank_again_;
    std::vector<Real> share_;
    std::vector<char> covered_;
    std::vector<Real> density_;
    std::vector<char> weightless_;
    std::vector<std::size_t> first_order_;
    std::vector<std::size_t> others_;
    std::int64_t load_ = 0;
    std::int64_t profit_ = 0;
};

inline std::vector<char> unpacked(bitswarm::bit_view bits) {
    std::vector<char> each(bits.size());
    bits.for_each_one([&](std::size_t i) { each[i] = 1; });
    return each;
}

} // namespace plain
