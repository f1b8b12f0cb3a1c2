// The problems of the tuning set that have a violation or a repair.
#pragma once

#include "problem.hpp"

#include <array>
#include <bitset>

namespace black_box::tuning {

/// A budget: profits follow the weights loosely, and a quarter of the total weight fits.
inline problem knapsack(std::size_t size, random_engine random) {
    const auto weights = numbers(size, 10, 200, random);
    const int capacity = std::accumulate(weights.begin(), weights.end(), 0) / 4;
    std::vector<int> profits(size);
    std::vector<int> best(static_cast<std::size_t>(capacity) + 1); // by the weight allowed
    for (std::size_t i = 0; i < size; ++i) {
        profits[i] = weights[i] + between(0, 40, random);
        const auto weight = static_cast<std::size_t>(weights[i]);
        for (std::size_t room = best.size() - 1; room >= weight; --room) {
            best[room] = std::max(best[room], best[room - weight] + profits[i]);
        }
    }
    return {
        .name = named("knapsack", size),
        .bits = size,
        .direction = maximise,
        .objective = [=](bit_view chosen) { return sum_of_chosen(profits, chosen); },
        .excess =
            [=](bit_view chosen) { return std::max(0, sum_of_chosen(weights, chosen) - capacity); },
        .optimum = best.back()};
}

/// Covering. Each row has a price, and no set costs less than its rows, so the sum of the prices is
/// a lower bound. A planted partition of the rows meets it.
template <std::size_t Rows> problem set_cover(std::size_t size, random_engine random) {
    constexpr std::size_t planted_width = 5;
    static_assert(Rows % planted_width == 0);
    const auto prices = numbers(Rows, 5, 20, random);
    const auto order = permutation(size, random);
    std::vector<std::bitset<Rows>> sets(size);
    std::vector<int> costs(size);
    for (std::size_t i = 0; i < size; ++i) {
        std::vector<std::size_t> rows(planted_width);
        std::iota(rows.begin(), rows.end(), i * planted_width);
        if (rows.back() >= Rows) {
            const std::size_t width = 2 + random.below(7);
            rows = sample(width, Rows, random);
            costs[order[i]] = between(1, 20, random);
        }
        for (const std::size_t row : rows) {
            sets[order[i]].set(row);
            costs[order[i]] += prices[row];
        }
    }
    return {.name = named("set-cover", size),
            .bits = size,
            .direction = minimise,
            .objective = [=](bit_view chosen) { return sum_of_chosen(costs, chosen); },
            .excess =
                [=](bit_view chosen) {
                    std::bitset<Rows> covered;
                    chosen.for_each_one([&](std::size_t i) { covered |= sets[i]; });
                    return static_cast<double>(Rows - covered.count());
                },
            .optimum = std::accumulate(prices.begin(), prices.end(), 0)};
}

/// An equality: halves of equal size, with few edges between them. The graph has four communities.
inline problem bisection(std::size_t size, random_engine random) {
    const auto vertex = permutation(size, random);
    std::vector<edge> edges;
    while (edges.size() < 3 * size) {
        const std::size_t from = random.below(size);
        const std::size_t to = random.below(size);
        if (from != to && (from % 4 == to % 4 || random.below(10) == 0)) {
            edges.emplace_back(vertex[from], vertex[to]);
        }
    }
    return {.name = named("bisection", size),
            .bits = size,
            .direction = minimise,
            .objective =
                [=](bit_view side) {
                    int cut = 0;
                    for (const auto& [from, to] : edges) {
                        cut += bit(side, from) ^ bit(side, to);
                    }
                    return cut;
                },
            .excess = [half = static_cast<int>(size / 2)](
                          bit_view side) { return std::abs(ones(side) - half); }};
}

/// One of a group, twice over: each worker has one job, and each job one worker.
template <std::size_t Workers> problem assignment(random_engine random) {
    constexpr std::size_t size = Workers * Workers;
    const auto costs = numbers(size, 1, 100, random);
    const auto pair_of = permutation(size, random);
    std::vector<int> least(std::size_t{1} << Workers, unreachable); // by the jobs that are taken
    least[0] = 0;
    for (std::size_t taken = 0; taken < least.size(); ++taken) {
        for (std::size_t i = 0; i < size; ++i) {
            const std::size_t more = taken | (std::size_t{1} << (pair_of[i] % Workers));
            if (more != taken && std::cmp_equal(pair_of[i] / Workers, std::popcount(taken))) {
                least[more] = std::min(least[more], least[taken] + costs[i]);
            }
        }
    }
    return {.name = named("assignment", size),
            .bits = size,
            .direction = minimise,
            .objective = [=](bit_view chosen) { return sum_of_chosen(costs, chosen); },
            .excess =
                [=](bit_view chosen) {
                    std::array<int, 2 * Workers> uses{};
                    chosen.for_each_one([&](std::size_t i) {
                        ++uses[pair_of[i] / Workers];
                        ++uses[Workers + pair_of[i] % Workers];
                    });
                    int wrong = 0;
                    for (const int count : uses) {
                        wrong += std::abs(count - 1);
                    }
                    return wrong;
                },
            .optimum = least.back()};
}

/// A cardinality: at most `most` sites open, and each customer walks to the nearest.
inline problem p_median(std::size_t size, int most, random_engine random) {
    constexpr std::size_t customers = 96;
    constexpr int side = 1000;
    using distances = std::array<std::int16_t, customers>;
    const auto x = numbers(customers + size, 0, side, random);
    const auto y = numbers(customers + size, 0, side, random);
    std::vector<distances> from_site(size);
    for (std::size_t i = 0; i < size; ++i) {
        for (std::size_t k = 0; k < customers; ++k) {
            from_site[i][k] = static_cast<std::int16_t>(std::abs(x[customers + i] - x[k]) +
                                                        std::abs(y[customers + i] - y[k]));
        }
    }
    return {.name = named("p-median", size),
            .bits = size,
            .direction = minimise,
            .objective =
                [=](bit_view open) {
                    distances nearest;
                    nearest.fill(2 * side);
                    open.for_each_one([&](std::size_t i) {
                        for (std::size_t k = 0; k < customers; ++k) {
                            nearest[k] = std::min(nearest[k], from_site[i][k]);
                        }
                    });
                    return std::accumulate(nearest.begin(), nearest.end(), 0);
                },
            .excess = [=](bit_view open) { return std::max(0, ones(open) - most); }};
}

/// Repaired by taking an end of each uncovered edge. The vertices form triangles, of which a cover
/// needs two each; no other edge joins the third vertices, so that is enough.
inline problem vertex_cover(std::size_t triangles, random_engine random) {
    const std::size_t size = 3 * triangles;
    const auto vertex = permutation(size, random);
    std::vector<edge> edges;
    for (std::size_t i = 0; i < size; ++i) {
        edges.emplace_back(vertex[i], vertex[i - i % 3 + (i + 1) % 3]);
    }
    while (edges.size() < 3 * size) {
        const std::size_t from = random.below(size);
        const std::size_t to = random.below(size);
        if (from / 3 != to / 3 && (from % 3 != 0 || to % 3 != 0)) {
            edges.emplace_back(vertex[from], vertex[to]);
        }
    }
    shuffle(edges, random);
    return {.name = named("vertex-cover", size),
            .bits = size,
            .direction = minimise,
            .objective = ones,
            .mend =
                [=](bit_span chosen) {
                    for (const auto& [from, to] : edges) {
                        if ((bit(chosen, from) | bit(chosen, to)) == 0) {
                            chosen.flip(std::min(from, to));
                        }
                    }
                },
            .optimum = static_cast<double>(2 * triangles)};
}

} // namespace black_box::tuning
