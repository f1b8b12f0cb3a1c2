#pragma once

#include <bitswarm/core/random.hpp>
#include <bitswarm/problems/sukp/problem.hpp>

namespace bitswarm::sukp {

struct recipe {
    std::size_t items = 100;
    std::size_t elements = 100;
    double density = 0.1;         ///< the chance that an item holds an element
    double capacity_ratio = 0.75; ///< of the total weight
    std::int64_t max_profit = 500;
    std::int64_t max_weight = 500;
    std::uint64_t seed = 1;
};

/// A random instance of the standard kind; the same on every platform. Profits and weights are
/// uniform from 1 up. An item that drew no element gets one.
template <class Repair = qgros> problem<Repair> generate(const recipe& wanted = {}) {
    using detail::require_between;
    require_between("items", wanted.items, 1, detail::longest_side);
    require_between("elements", wanted.elements, 1, detail::longest_side);
    require_between("density", wanted.density, 0, 1);
    require_between("capacity_ratio", wanted.capacity_ratio, 0, 1);
    require_between("max_profit", wanted.max_profit, 1, 1'000'000'000);
    require_between("max_weight", wanted.max_weight, 1, 1'000'000'000);
    require_between("items times elements times density",
                    static_cast<double>(wanted.items) * static_cast<double>(wanted.elements) *
                        wanted.density,
                    0, detail::most_entries);

    random_engine random{wanted.seed};
    const auto draw = [&](std::size_t count, std::int64_t largest) {
        std::vector<std::int64_t> values(count);
        for (std::int64_t& value : values) {
            value = 1 + static_cast<std::int64_t>(random.below(static_cast<std::size_t>(largest)));
        }
        return values;
    };
    auto profits = draw(wanted.items, wanted.max_profit);
    auto weights = draw(wanted.elements, wanted.max_weight);
    const auto total = std::accumulate(weights.begin(), weights.end(), std::int64_t{0});

    // The gap to an item's next element is geometric. Looking it up, rather than tossing a coin
    // for each element, makes the cost that of the entries and needs no logarithm.
    std::vector<double> gap_beyond(wanted.elements); // the chance of a gap longer than its index
    double chance = 1;
    std::generate(gap_beyond.begin(), gap_beyond.end(),
                  [&] { return chance *= 1 - wanted.density; });
    const auto gap = [&] {
        const auto beyond = [u = random.uniform()](double each) { return u < each; };
        return static_cast<std::size_t>(
            std::partition_point(gap_beyond.begin(), gap_beyond.end(), beyond) -
            gap_beyond.begin());
    };
    detail::index_lists lists;
    for (std::size_t item = 0; item < wanted.items; ++item) {
        std::size_t element = gap();
        if (element >= wanted.elements) {
            lists.push(random.below(wanted.elements));
        }
        for (; element < wanted.elements; element += 1 + gap()) {
            lists.push(element);
        }
        lists.close();
    }
    const auto capacity =
        static_cast<std::int64_t>(wanted.capacity_ratio * static_cast<double>(total));
    return problem<Repair>{detail::access::make<instance>(std::move(lists), std::move(profits),
                                                          std::move(weights), capacity)};
}

} // namespace bitswarm::sukp
