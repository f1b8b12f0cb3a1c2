// The linkage tree of Thierens (2010): bits are clustered by average linkage (UPGMA), with the
// distance 2 - (H(a) + H(b)) / H(a, b) between two of them, where H is the entropy in a population.
#pragma once

#include <bitswarm/searches/detail/bit_order.hpp>
#include <bitswarm/searches/detail/solution_pool.hpp>

namespace bitswarm::detail {

/// Clusters of bits, smallest first. Each is a stretch of `bits`.
struct linkage_tree {
    /// The table of distances grows as the square, so of more bits a random choice is clustered.
    static constexpr std::size_t most_bits = 2048;

    index_list bits;
    index_list firsts;
    index_list lasts; // past the end

    std::size_t size() const noexcept { return firsts.size(); }
    std::span<const std::size_t> operator[](std::size_t cluster) const noexcept {
        return {bits.data() + firsts[cluster], lasts[cluster] - firsts[cluster]};
    }

    void serialize(auto& state) { state(bits, firsts, lasts); }

    /// For a restored tree, of solutions with `length` bits.
    bool fits(std::size_t length) const noexcept {
        bool ordered = firsts.size() == lasts.size();
        for (std::size_t i = 0; ordered && i < size(); ++i) {
            ordered = firsts[i] < lasts[i] && lasts[i] <= bits.size();
        }
        return ordered && are_below(bits, length);
    }
};

/// Where the processor's instruction may not be used, `std::popcount` is a call, and slower.
constexpr std::size_t inline_popcount(std::uint64_t word) noexcept {
    word -= (word >> 1) & 0x5555555555555555;
    word = (word & 0x3333333333333333) + ((word >> 2) & 0x3333333333333333);
    return (((word + (word >> 4)) & 0x0f0f0f0f0f0f0f0f) * 0x0101010101010101) >> 56;
}

/// The distances between `bits` over `members`, as a square table.
inline std::vector<float> entropy_distances(const solution_pool& members, const index_list& bits) {
    const std::size_t count = bits.size();
    const std::size_t total = members.size();
    const std::size_t stride = (total + 63) / 64;
    std::vector<std::uint64_t> columns(count * stride);
    index_list ones(count);
    for (std::size_t a = 0; a < count; ++a) {
        for (std::size_t m = 0; m < total; ++m) {
            const std::uint64_t bit = members.bits(m)[bits[a]] ? 1 : 0;
            columns[a * stride + m / 64] |= bit << (m % 64);
            ones[a] += bit;
        }
    }
    std::vector<float> term(total + 1); // -p log p, by the number of members
    for (std::size_t k = 1; k < total; ++k) {
        const float p = static_cast<float>(k) / static_cast<float>(total);
        term[k] = math::rounded_product(-p, math::log(p));
    }
    const auto entropy = [&](std::size_t a) { return term[ones[a]] + term[total - ones[a]]; };
    std::vector<float> table(count * count);
    for (std::size_t a = 0; a < count; ++a) {
        for (std::size_t b = 0; b < a; ++b) {
            std::size_t both = 0;
            for (std::size_t w = 0; w < stride; ++w) {
                both += inline_popcount(columns[a * stride + w] & columns[b * stride + w]);
            }
            const float joint = (term[both] + term[total + both - ones[a] - ones[b]]) +
                                (term[ones[a] - both] + term[ones[b] - both]);
            table[a * count + b] = joint == 0 ? 0 : 2 - (entropy(a) + entropy(b)) / joint;
            table[b * count + a] = table[a * count + b];
        }
    }
    return table;
}

/// Joins clusters until one is left. A cluster is a linked list of leaves, named by its head.
class clustering {
public:
    clustering(std::vector<float> distances, std::size_t count)
        : table_{std::move(distances)},
          count_{count},
          left_{count},
          open_{first_indices(count)},
          tails_{first_indices(count)},
          following_(count),
          sizes_(count),
          heads_(count),
          keys_(count) {
        for (std::size_t& size : sizes_) {
            size = 1;
        }
        // Each link of the chain is the nearest to the one before, until two are nearest to each
        // other (Gronau and Moran, 2007). That takes quadratic time, and not cubic.
        index_list chain(count + 1);
        for (std::size_t length = 0; left_ > 1;) {
            if (length == 0) {
                chain[length++] = open_[0];
            }
            const std::size_t last = chain[length - 1];
            const std::size_t before = length > 1 ? chain[length - 2] : last;
            if (const std::size_t next = nearest(last, before); next != before) {
                chain[length++] = next;
            } else {
                join(last, before);
                length -= 2;
            }
        }
    }

    /// With `bits[leaf]` for each leaf.
    [[gnu::cold]] linkage_tree tree(const index_list& bits) const {
        linkage_tree made{index_list(count_), index_list(found_), index_list(found_)};
        index_list places(count_);
        for (std::size_t i = 0, leaf = open_[0]; i < count_; ++i, leaf = following_[leaf]) {
            made.bits[i] = bits[leaf];
            places[leaf] = i;
        }
        const index_list order = by_falling_key(keys_, found_);
        for (std::size_t i = 0; i < found_; ++i) {
            made.firsts[i] = places[heads_[order[i]]];
            made.lasts[i] = made.firsts[i] + static_cast<std::size_t>(-keys_[order[i]]);
        }
        return made;
    }

private:
    float& distance(std::size_t a, std::size_t b) noexcept { return table_[a * count_ + b]; }

    /// Of equals it takes `preferred`, so that the chain ends.
    std::size_t nearest(std::size_t to, std::size_t preferred) noexcept {
        distance(to, to) = 4; // more than any other
        float least = distance(to, preferred);
        for (std::size_t i = 0; i < left_; ++i) {
            if (distance(to, open_[i]) < least) {
                preferred = open_[i];
                least = distance(to, preferred);
            }
        }
        return preferred;
    }

    /// As in P3, single bits, the root, and clusters that join another at distance 0 are not kept.
    void join(std::size_t a, std::size_t b) noexcept {
        for (const std::size_t part : {a, b}) {
            if (sizes_[part] > 1 && distance(a, b) > 1e-5F) {
                heads_[found_] = part;
                keys_[found_++] = -static_cast<double>(sizes_[part]);
            }
        }
        const float share =
            static_cast<float>(sizes_[b]) / static_cast<float>(sizes_[a] + sizes_[b]);
        std::size_t place = 0;
        for (std::size_t i = 0; i < left_; ++i) {
            const std::size_t other = open_[i];
            place = other == b ? i : place;
            if (other != a && other != b) {
                distance(a, other) +=
                    math::rounded_product(share, distance(b, other) - distance(a, other));
                distance(other, a) = distance(a, other);
            }
        }
        open_[place] = open_[--left_];
        following_[tails_[a]] = b;
        tails_[a] = tails_[b];
        sizes_[a] += sizes_[b];
    }

    std::vector<float> table_;
    std::size_t count_;
    std::size_t left_; // of open_
    index_list open_;  // the clusters that have not been joined to another
    index_list tails_;
    index_list following_;
    index_list sizes_;
    index_list heads_;         // of the clusters that are kept
    std::vector<double> keys_; // their sizes, negated
    std::size_t found_ = 0;
};

inline linkage_tree learn_linkage(const solution_pool& members, random_engine& random) {
    index_list bits = first_indices(members.length());
    shuffle(bits, random); // which also breaks ties
    bits.resize(std::min(bits.size(), linkage_tree::most_bits));
    return clustering{entropy_distances(members, bits), bits.size()}.tree(bits);
}

} // namespace bitswarm::detail
