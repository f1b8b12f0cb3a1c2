// The type of every black-box benchmark problem, and what their generators share.
//
// All values are whole numbers, so an optimum can be compared exactly. No objective keeps state, so
// threads may share a problem. No expression draws twice, since compilers differ in the order.
#pragma once

#include <bitswarm/core/bits.hpp>
#include <bitswarm/core/random.hpp>
#include <bitswarm/core/score.hpp>

#include <functional>
#include <limits>
#include <numeric>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace black_box {

using bitswarm::bit_span;
using bitswarm::bit_vector;
using bitswarm::bit_view;
using bitswarm::random_engine;

inline constexpr auto maximise = bitswarm::direction::maximise;
inline constexpr auto minimise = bitswarm::direction::minimise;

/// Any objective behind one type, so that one solver is compiled.
struct problem {
    std::string name;
    std::size_t bits;
    bitswarm::direction direction;
    std::function<double(bit_view)> objective;
    std::function<double(bit_view)> excess{}; // empty if unconstrained
    std::function<void(bit_span)> mend{};     // empty without a repair
    std::optional<double> optimum{};          // of the feasible solutions; planted or exact

    std::size_t size() const { return bits; }
    double evaluate(bit_view solution) const { return objective(solution); }
    double violation(bit_view solution) const { return excess ? excess(solution) : 0; }
    void repair(bit_span solution) const {
        if (mend) {
            mend(solution);
        }
    }
};

using edge = std::pair<std::size_t, std::size_t>;

/// Above any cost, with room to add to it.
inline constexpr int unreachable = std::numeric_limits<int>::max() / 2;

inline std::string named(const std::string& family, std::size_t bits) {
    return family + " " + std::to_string(bits);
}

/// Each problem draws from a stream of its own, which is not that of a solver with the same seed.
inline random_engine stream(std::uint64_t seed, std::uint64_t index) {
    return random_engine{random_engine{seed}() + index};
}

/// Both ends are included.
inline int between(int lowest, int highest, random_engine& random) {
    const int choices = highest - lowest + 1;
    return lowest + static_cast<int>(random.below(static_cast<std::size_t>(choices)));
}

inline std::vector<int> numbers(std::size_t count, int lowest, int highest, random_engine& random) {
    std::vector<int> drawn(count);
    for (int& each : drawn) {
        each = between(lowest, highest, random);
    }
    return drawn;
}

template <class T> void shuffle(std::vector<T>& items, random_engine& random) {
    for (std::size_t left = items.size(); left > 1; --left) {
        std::swap(items[left - 1], items[random.below(left)]);
    }
}

/// `count` different numbers below `size`, in random order.
inline std::vector<std::size_t> sample(std::size_t count, std::size_t size, random_engine& random) {
    std::vector<std::size_t> order(size);
    std::iota(order.begin(), order.end(), std::size_t{0});
    shuffle(order, random);
    return {order.begin(), order.begin() + static_cast<std::ptrdiff_t>(count)};
}

inline std::vector<std::size_t> permutation(std::size_t size, random_engine& random) {
    return sample(size, size, random);
}

inline bit_vector coin_flips(std::size_t size, random_engine& random) {
    bit_vector bits{size};
    for (std::size_t i = 0; i < size; ++i) {
        bits[i] = random.below(2) == 1;
    }
    return bits;
}

/// A bit as a number, for sums without branches.
inline int bit(bit_view bits, std::size_t index) { return static_cast<int>(bits[index]); }

inline int ones(bit_view bits) { return static_cast<int>(bits.count()); }

inline int sum_of_chosen(const std::vector<int>& values, bit_view chosen) {
    int sum = 0;
    chosen.for_each_one([&](std::size_t i) { sum += values[i]; });
    return sum;
}

/// Reads a solution with its positions shuffled and about half of its bits inverted, so that
/// neither adjacency nor all ones gives anything away.
class disguise {
public:
    disguise(std::size_t size, random_engine& random) {
        for (const std::size_t place : permutation(size, random)) {
            codes_.push_back(static_cast<std::uint32_t>(2 * place + random.below(2)));
        }
    }

    std::size_t operator()(bit_view bits, std::size_t index) const {
        return static_cast<std::size_t>(bits[codes_[index] / 2]) ^ (codes_[index] % 2);
    }

    /// `count` bits as a number, in which bit `first` is the highest.
    std::size_t number(bit_view bits, std::size_t first, std::size_t count) const {
        std::size_t value = 0;
        for (std::size_t i = first; i < first + count; ++i) {
            value = 2 * value + (*this)(bits, i);
        }
        return value;
    }

    std::size_t ones(bit_view bits, std::size_t first, std::size_t count) const {
        std::size_t total = 0;
        for (std::size_t i = first; i < first + count; ++i) {
            total += (*this)(bits, i);
        }
        return total;
    }

private:
    std::vector<std::uint32_t> codes_; // twice the place, plus 1 if inverted
};

/// Disguised blocks, each worth `worth[its ones]`, to be maximised.
inline problem blocks_by_ones(const std::string& family, std::size_t blocks,
                              const std::vector<int>& worth, random_engine& random) {
    const std::size_t width = worth.size() - 1;
    const std::size_t size = blocks * width;
    const disguise read{size, random};
    return {.name = named(family, size),
            .bits = size,
            .direction = maximise,
            .objective =
                [=](bit_view bits) {
                    int sum = 0;
                    for (std::size_t first = 0; first < size; first += width) {
                        sum += worth[read.ones(bits, first, width)];
                    }
                    return sum;
                },
            .optimum = static_cast<int>(blocks) * std::ranges::max(worth)};
}

/// The greatest sum of `term(i, window)` over i below `size`. The window holds bit i lowest, and
/// the `memory` bits before it; those before bit 0 are zeros. By dynamic programming.
template <class Term> int best_chain(std::size_t size, std::size_t memory, const Term& term) {
    const std::size_t states = std::size_t{1} << memory;
    std::vector<int> best(states, -unreachable);
    best[0] = 0;
    for (std::size_t i = 0; i < size; ++i) {
        std::vector<int> next(states, -unreachable);
        for (std::size_t window = 0; window < 2 * states; ++window) {
            if (best[window / 2] != -unreachable) {
                next[window % states] =
                    std::max(next[window % states], best[window / 2] + term(i, window));
            }
        }
        best = std::move(next);
    }
    return std::ranges::max(best);
}

/// That sum for one solution.
template <class Term>
int chain_sum(bit_view bits, const disguise& read, std::size_t memory, const Term& term) {
    const std::size_t mask = (std::size_t{2} << memory) - 1;
    std::size_t window = 0;
    int sum = 0;
    for (std::size_t i = 0; i < bits.size(); ++i) {
        window = (2 * window + read(bits, i)) & mask;
        sum += term(i, window);
    }
    return sum;
}

} // namespace black_box
