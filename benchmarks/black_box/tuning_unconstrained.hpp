// The problems of the tuning set in which every solution is feasible.
#pragma once

#include "problem.hpp"

#include <array>

namespace black_box::tuning {

/// Deceptive: within a block, every step but the last leads away from the best.
inline problem trap(std::size_t blocks, random_engine random) {
    return blocks_by_ones("trap-5", blocks, {4, 3, 2, 1, 0, 5}, random);
}

/// Plateaus: a block counts only when it is complete.
inline problem royal_road(std::size_t blocks, random_engine random) {
    return blocks_by_ones("royal-road-8", blocks, {0, 0, 0, 0, 0, 0, 0, 0, 8}, random);
}

/// Hierarchical if-and-only-if: a node of a binary tree is worth its leaves if they all agree.
inline problem hiff(std::size_t levels, random_engine random) {
    const std::size_t size = std::size_t{1} << levels;
    const disguise read{size, random};
    return {.name = named("hiff", size),
            .bits = size,
            .direction = maximise,
            .objective =
                [=](bit_view bits) {
                    std::size_t sum = 0;
                    std::size_t run = 0; // of equal bits, up to this one
                    std::size_t previous = 0;
                    for (std::size_t end = 1; end <= size; ++end) {
                        const std::size_t current = read(bits, end - 1);
                        run = run * static_cast<std::size_t>(current == previous) + 1;
                        previous = current;
                        // The nodes that end here have 1, 2, 4... leaves, as far as those divide
                        // `end`.
                        sum += 2 * std::bit_floor(std::min(run, end & ~(end - 1))) - 1;
                    }
                    return static_cast<double>(sum);
                },
            .optimum = static_cast<double>(size * (levels + 1))};
}

/// The unsatisfied clauses of a 3-SAT formula. Every clause holds for a planted solution and for
/// its complement, so that counting signs does not reveal it.
inline problem max_sat(std::size_t size, random_engine random) {
    const bit_vector planted = coin_flips(size, random);
    struct literal {
        std::size_t variable;
        int falsified_by;
    };
    std::vector<std::array<literal, 3>> clauses(size * 43 / 10);
    for (auto& clause : clauses) {
        const auto variables = sample(3, size, random);
        const int false_ones = between(1, 6, random);
        for (std::size_t k = 0; k < 3; ++k) {
            clause[k] = {variables[k], bit(planted, variables[k]) ^ ((false_ones >> k) & 1)};
        }
    }
    return {.name = named("max-sat", size),
            .bits = size,
            .direction = minimise,
            .objective =
                [=](bit_view bits) {
                    int unsatisfied = 0;
                    for (const auto& clause : clauses) {
                        int holds = 0;
                        for (const auto [variable, falsified_by] : clause) {
                            holds |= bit(bits, variable) ^ falsified_by;
                        }
                        unsatisfied += 1 - holds;
                    }
                    return unsatisfied;
                },
            .optimum = 0};
}

/// An NK landscape with K = 4, whose terms overlap along a hidden order.
inline problem nk_landscape(std::size_t size, random_engine random) {
    const disguise read{size, random};
    const auto term = [table = numbers(32 * size, 0, 999, random)](
                          std::size_t i, std::size_t window) { return table[32 * i + window]; };
    return {.name = named("nk-4", size),
            .bits = size,
            .direction = maximise,
            .objective = [=](bit_view bits) { return chain_sum(bits, read, 4, term); },
            .optimum = best_chain(size, 4, term)};
}

/// The energy of a square lattice with open borders and couplings of 1 or -1.
inline problem spin_glass(std::size_t side, random_engine random) {
    const std::size_t size = side * side;
    const disguise read{size, random};
    std::vector<int> left(size);
    std::vector<int> above(size);
    for (std::size_t i = 0; i < size; ++i) {
        left[i] = i % side == 0 ? 0 : 2 * between(0, 1, random) - 1;
        above[i] = i < side ? 0 : 2 * between(0, 1, random) - 1;
    }
    const auto term = [=](std::size_t i, std::size_t window) {
        const auto product = [&](std::size_t back) {
            return 1 - 2 * static_cast<int>((window ^ (window >> back)) & 1);
        };
        return left[i] * product(1) + above[i] * product(side);
    };
    return {.name = named("spin-glass", size),
            .bits = size,
            .direction = minimise,
            .objective = [=](bit_view bits) { return -chain_sum(bits, read, side, term); },
            .optimum = -best_chain(size, side, term)};
}

/// Subset regression with known coefficients: the squared residual of the chosen columns, of which
/// few make up the response. There are more columns than observations, and they come in correlated
/// fours.
inline problem subset_regression(std::size_t size, std::size_t relevant, random_engine random) {
    constexpr std::size_t observations = 64;
    using column = std::array<std::int16_t, observations>;
    std::vector<column> columns(size);
    std::vector<int> shared;
    for (std::size_t i = 0; i < size; ++i) {
        if (i % 4 == 0) {
            shared = numbers(observations, -9, 9, random);
        }
        for (std::size_t k = 0; k < observations; ++k) {
            columns[i][k] = static_cast<std::int16_t>(shared[k] + between(-6, 6, random));
        }
    }
    shuffle(columns, random);
    const auto predict = [=](bit_view chosen) {
        column sum{};
        chosen.for_each_one([&](std::size_t i) {
            for (std::size_t k = 0; k < observations; ++k) {
                sum[k] = static_cast<std::int16_t>(sum[k] + columns[i][k]);
            }
        });
        return sum;
    };
    bit_vector planted{size};
    for (const std::size_t i : sample(relevant, size, random)) {
        planted.flip(i);
    }
    return {.name = named("regression", size),
            .bits = size,
            .direction = minimise,
            .objective =
                [predict, response = predict(planted)](bit_view chosen) {
                    const column predicted = predict(chosen);
                    std::int64_t squares = 0;
                    for (std::size_t k = 0; k < observations; ++k) {
                        const std::int64_t residual = response[k] - predicted[k];
                        squares += residual * residual;
                    }
                    return static_cast<double>(squares);
                },
            .optimum = 0};
}

/// Number partitioning: the difference between two heaps. The last number evens out a planted
/// split.
inline problem partition(std::size_t size, random_engine random) {
    auto values = numbers(size - 1, 1, 1 << 20, random);
    int difference = 0;
    for (const int value : values) {
        difference += difference > 0 ? -value : value;
    }
    values.push_back(std::abs(difference));
    shuffle(values, random);
    const int total = std::accumulate(values.begin(), values.end(), 0);
    return {.name = named("partition", size),
            .bits = size,
            .direction = minimise,
            .objective =
                [=](bit_view heap) { return std::abs(total - 2 * sum_of_chosen(values, heap)); },
            .optimum = 0};
}

/// Labels on a random tree: each vertex prefers a label, and each edge charges for unequal ones.
inline problem tree_labelling(std::size_t size, random_engine random) {
    const disguise read{size, random};
    const auto field = numbers(size, -10, 10, random);
    const auto coupling = numbers(size, 1, 12, random);
    std::vector<std::size_t> parent(size);       // the root is its own
    std::vector<std::array<int, 2>> least(size); // of a subtree, by the label of its root
    for (std::size_t i = size - 1; i > 0; --i) {
        parent[i] = random.below(i);
        least[i][1] += field[i];
        least[parent[i]][0] += std::min(least[i][0], least[i][1] + coupling[i]);
        least[parent[i]][1] += std::min(least[i][1], least[i][0] + coupling[i]);
    }
    return {.name = named("tree-labelling", size),
            .bits = size,
            .direction = minimise,
            .objective =
                [=](bit_view bits) {
                    int cost = 0;
                    for (std::size_t i = 0; i < size; ++i) {
                        const std::size_t label = read(bits, i);
                        cost += field[i] * static_cast<int>(label) +
                                coupling[i] * static_cast<int>(label ^ read(bits, parent[i]));
                    }
                    return cost;
                },
            .optimum = std::min(least[0][0], least[0][1] + field[0])};
}

/// No interactions, but so many bits that the budget allows only a few calls for each.
inline problem linear(std::size_t size, random_engine random) {
    const auto weights = numbers(size, -100, 100, random);
    int best = 0;
    for (const int weight : weights) {
        best += std::max(weight, 0);
    }
    return {.name = named("linear", size),
            .bits = size,
            .direction = maximise,
            .objective = [=](bit_view bits) { return sum_of_chosen(weights, bits); },
            .optimum = best};
}

} // namespace black_box::tuning
