// PBO functions 19 to 22: Ising models and the maximum independent set.
#pragma once

#include <bitswarm/problems/pbo/detail/scratch.hpp>

#include <optional>

namespace bitswarm::detail {

/// A graph whose edges span few different distances, so that 64 of them are tested at once.
class banded_graph {
public:
    explicit banded_graph(std::size_t vertices) noexcept : vertices_{vertices} {}

    /// Loops and repeated edges, which the smallest lattices have, all count.
    void add_edge(std::size_t a, std::size_t b) {
        const std::size_t lower = std::min(a, b);
        const std::size_t distance = std::max(a, b) - lower;
        auto found = std::find_if(bands_.begin(), bands_.end(), [&](const band& each) {
            return each.distance == distance && !each.lower_ends[lower];
        });
        if (found == bands_.end()) {
            found = bands_.insert(found, {distance, bit_vector{vertices_ - distance}});
        }
        found->lower_ends.flip(lower);
        ++edges_;
    }

    std::size_t edges() const noexcept { return edges_; }

    /// The number of edges for whose ends the bitwise operation `holds` gives 1.
    template <class Holds> std::size_t count(const pbo_scratch& bits, Holds holds) const noexcept {
        std::size_t total = 0;
        for (const band& each : bands_) {
            const auto ends = each.lower_ends.words();
            for (std::size_t w = 0; w < ends.size(); ++w) {
                total +=
                    ones_in(ends[w] & holds(bits.words[w], bits.word_from(64 * w + each.distance)));
            }
        }
        return total;
    }

private:
    struct band {
        std::size_t distance;
        bit_vector lower_ends;
    };

    std::size_t vertices_;
    std::size_t edges_ = 0;
    std::vector<band> bands_;
};

/// The number of edges whose ends agree, on a lattice that wraps around.
class pbo_ising {
public:
    struct step {
        std::size_t down;
        std::size_t right;
    };

    pbo_ising(std::size_t rows, std::size_t columns, std::initializer_list<step> neighbours)
        : graph_{rows * columns} {
        for (std::size_t site = 0; site < rows * columns; ++site) {
            for (const auto [down, right] : neighbours) {
                graph_.add_edge(site, (site / columns + down) % rows * columns +
                                          (site + right) % columns);
            }
        }
    }

    std::optional<double> optimum() const { return static_cast<double>(graph_.edges()); }

    double value(const pbo_scratch& bits) const noexcept {
        return static_cast<double>(graph_.count(bits, [](auto a, auto b) { return ~(a ^ b); }));
    }

private:
    banded_graph graph_;
};

/// The chosen vertices, less the number of all vertices for each edge between chosen ones. The
/// graph is two paths side by side, joined by crossing diagonals. An odd last bit is not used.
class pbo_independent_set {
public:
    explicit pbo_independent_set(std::size_t size) : length_{size / 2}, graph_{2 * length_} {
        for (std::size_t i = 0; i + 1 < length_; ++i) {
            for (const std::size_t from : {i, length_ + i}) {
                graph_.add_edge(from, i + 1);
                graph_.add_edge(from, length_ + i + 1);
            }
        }
    }

    /// Both vertices at every other place along the paths.
    std::optional<double> optimum() const { return static_cast<double>(length_ + length_ % 2); }

    double value(const pbo_scratch& bits) const noexcept {
        const std::size_t vertices = 2 * length_;
        const std::size_t last = words_for(vertices) - 1;
        std::size_t chosen = ones_in(bits.words[last] & last_word_mask(vertices));
        for (std::size_t w = 0; w < last; ++w) {
            chosen += ones_in(bits.words[w]);
        }
        const std::uint64_t conflicts = graph_.count(bits, [](auto a, auto b) { return a & b; });
        return static_cast<double>(chosen) - static_cast<double>(vertices * conflicts);
    }

private:
    std::size_t length_;
    banded_graph graph_;
};

} // namespace bitswarm::detail
