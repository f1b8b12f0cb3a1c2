// The problems of the held-out set that have a violation or a repair. Do not read while tuning.
#pragma once

#include "problem.hpp"

#include <array>
#include <bitset>

namespace black_box::held_out {

/// An equality: exactly `held` assets, for their return less their risk under a factor model.
inline problem portfolio(std::size_t size, int held, random_engine random) {
    constexpr std::size_t factors = 8;
    const auto returns = numbers(size, 200, 1000, random);
    const auto loadings = numbers(size * factors, -8, 12, random);
    return {.name = named("portfolio", size),
            .bits = size,
            .direction = maximise,
            .objective =
                [=](bit_view chosen) {
                    std::array<int, factors> exposures{};
                    chosen.for_each_one([&](std::size_t i) {
                        for (std::size_t k = 0; k < factors; ++k) {
                            exposures[k] += loadings[i * factors + k];
                        }
                    });
                    return sum_of_chosen(returns, chosen) -
                           std::inner_product(exposures.begin(), exposures.end(), exposures.begin(),
                                              0);
                },
            .excess = [=](bit_view chosen) { return std::abs(ones(chosen) - held); }};
}

/// Covering. The graph is stars of eight, with more edges between their leaves. A centre is reached
/// only from its own star, so the centres are a smallest dominating set.
template <std::size_t Size> problem dominating_set(random_engine random) {
    constexpr std::size_t star = 8;
    constexpr std::size_t stars = Size / star;
    const auto vertex = permutation(Size, random);
    std::vector<std::bitset<Size>> reach(Size);
    const auto join = [&](std::size_t a, std::size_t b) {
        reach[vertex[a]].set(b);
        reach[vertex[b]].set(a);
    };
    for (std::size_t i = 0; i < Size; ++i) {
        join(i, i);
        join(i, i - i % star);
    }
    // Enough that leaves have about the degree of centres.
    for (std::size_t attempt = 0; attempt < 7 * Size / 2; ++attempt) {
        const std::size_t from = random.below(Size);
        const std::size_t to = random.below(Size);
        if (from % star != 0 && to % star != 0) {
            join(from, to);
        }
    }
    return {.name = named("dominating-set", Size),
            .bits = Size,
            .direction = minimise,
            .objective = ones,
            .excess =
                [=](bit_view chosen) {
                    std::bitset<Size> reached;
                    chosen.for_each_one([&](std::size_t i) { reached |= reach[i]; });
                    return static_cast<double>(Size - reached.count());
                },
            .optimum = static_cast<double>(stars)};
}

/// Independence: bookings of one room that must not overlap. The violation is the overbooked time.
template <std::size_t Slots> problem bookings(std::size_t size, random_engine random) {
    std::vector<edge> periods(size);
    std::vector<int> fees(size);
    for (std::size_t i = 0; i < size; ++i) {
        const std::size_t length = 1 + random.below(8);
        const std::size_t start = random.below(Slots - length + 1);
        periods[i] = {start, start + length};
        fees[i] = static_cast<int>(length) * between(10, 30, random);
    }
    std::vector<int> best(Slots + 1); // of the slots before each
    for (std::size_t end = 1; end <= Slots; ++end) {
        best[end] = best[end - 1];
        for (std::size_t i = 0; i < size; ++i) {
            if (periods[i].second == end) {
                best[end] = std::max(best[end], best[periods[i].first] + fees[i]);
            }
        }
    }
    return {.name = named("bookings", size),
            .bits = size,
            .direction = maximise,
            .objective = [=](bit_view chosen) { return sum_of_chosen(fees, chosen); },
            .excess =
                [=](bit_view chosen) {
                    std::array<int, Slots + 1> changes{};
                    chosen.for_each_one([&](std::size_t i) {
                        ++changes[periods[i].first];
                        --changes[periods[i].second];
                    });
                    int load = 0;
                    int overbooked = 0;
                    for (const int change : changes) {
                        load += change;
                        overbooked += std::max(0, load - 1);
                    }
                    return overbooked;
                },
            .optimum = best.back()};
}

/// One of a group, and a budget: one of five designs for each component of a product.
template <std::size_t Components> problem configuration(random_engine random) {
    constexpr std::size_t size = 5 * Components;
    constexpr int budget = 40 * static_cast<int>(Components);
    const auto place = permutation(size, random);
    std::vector<std::size_t> component(size);
    std::vector<int> prices(size);
    std::vector<int> quality(size);
    std::vector<int> best(budget + 1); // by the money allowed
    for (std::size_t group = 0; group < Components; ++group) {
        std::vector<int> next(best.size(), -unreachable);
        for (int grade = 0; grade < 5; ++grade) {
            const std::size_t i = place[5 * group + static_cast<std::size_t>(grade)];
            component[i] = group;
            prices[i] = 20 * grade + between(1, 20, random);
            quality[i] = prices[i] + between(0, 50, random);
            const auto price = static_cast<std::size_t>(prices[i]);
            for (std::size_t money = price; money < best.size(); ++money) {
                next[money] = std::max(next[money], best[money - price] + quality[i]);
            }
        }
        best = std::move(next);
    }
    return {.name = named("configuration", size),
            .bits = size,
            .direction = maximise,
            .objective = [=](bit_view chosen) { return sum_of_chosen(quality, chosen); },
            .excess =
                [=](bit_view chosen) {
                    std::array<int, Components> designs{};
                    chosen.for_each_one([&](std::size_t i) { ++designs[component[i]]; });
                    int wrong = std::max(0, sum_of_chosen(prices, chosen) - budget);
                    for (const int count : designs) {
                        wrong += 50 * std::abs(count - 1); // about the price of a design
                    }
                    return wrong;
                },
            .optimum = best.back()};
}

/// Which towns are connected so far.
template <std::size_t Towns> class regions {
public:
    regions() { std::iota(leader_.begin(), leader_.end(), std::size_t{0}); }

    /// Whether the link joined two regions.
    bool join(edge link) {
        const std::size_t first = find(link.first);
        const std::size_t second = find(link.second);
        leader_[first] = second;
        return first != second;
    }

private:
    std::size_t find(std::size_t town) {
        while (leader_[town] != town) {
            leader_[town] = leader_[leader_[town]];
            town = leader_[town];
        }
        return town;
    }

    std::array<std::size_t, Towns> leader_{};
};

/// Connectivity: the cheapest links that join all towns, which are a minimum spanning tree.
template <std::size_t Towns> problem network(std::size_t size, random_engine random) {
    std::vector<edge> links;
    for (std::size_t town = 1; town < Towns; ++town) {
        links.emplace_back(town, random.below(town));
    }
    while (links.size() < size) {
        const auto ends = sample(2, Towns, random);
        links.emplace_back(ends[0], ends[1]);
    }
    shuffle(links, random);
    const auto costs = numbers(size, 1, 100, random);
    auto order = permutation(size, random);
    std::ranges::sort(order, {}, [&](std::size_t i) { return costs[i]; });
    regions<Towns> tree;
    int least = 0;
    for (const std::size_t i : order) {
        least += tree.join(links[i]) ? costs[i] : 0;
    }
    return {.name = named("network", size),
            .bits = size,
            .direction = minimise,
            .objective = [=](bit_view built) { return sum_of_chosen(costs, built); },
            .excess =
                [=](bit_view built) {
                    regions<Towns> joined;
                    int missing = static_cast<int>(Towns) - 1;
                    built.for_each_one(
                        [&](std::size_t i) { missing -= static_cast<int>(joined.join(links[i])); });
                    return missing;
                },
            .optimum = least};
}

/// A combinatorial auction, repaired by dropping each bid for goods that an earlier one has won. No
/// bid exceeds the worth of its goods, and planted bids buy all goods at their worth.
template <std::size_t Goods> problem auction(std::size_t size, random_engine random) {
    constexpr std::size_t planted_width = 3;
    static_assert(Goods % planted_width == 0);
    const auto worth = numbers(Goods, 20, 60, random);
    const auto order = permutation(size, random);
    std::vector<std::bitset<Goods>> bundles(size);
    std::vector<int> bids(size);
    for (std::size_t i = 0; i < size; ++i) {
        std::vector<std::size_t> goods(planted_width);
        std::iota(goods.begin(), goods.end(), i * planted_width);
        if (goods.back() >= Goods) {
            const std::size_t width = 2 + random.below(4);
            goods = sample(width, Goods, random);
            bids[order[i]] = -between(1, 20, random);
        }
        for (const std::size_t good : goods) {
            bundles[order[i]].set(good);
            bids[order[i]] += worth[good];
        }
    }
    return {.name = named("auction", size),
            .bits = size,
            .direction = maximise,
            .objective = [=](bit_view won) { return sum_of_chosen(bids, won); },
            .mend =
                [=](bit_span won) {
                    std::bitset<Goods> sold;
                    won.for_each_one([&](std::size_t i) {
                        if ((sold & bundles[i]).any()) {
                            won.flip(i);
                        } else {
                            sold |= bundles[i];
                        }
                    });
                },
            .optimum = std::accumulate(worth.begin(), worth.end(), 0)};
}

} // namespace black_box::held_out
