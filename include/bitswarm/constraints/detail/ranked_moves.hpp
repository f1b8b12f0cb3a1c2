#pragma once

#include <bitswarm/core/neighbourhood.hpp>
#include <bitswarm/math/functions.hpp>

#include <numeric>

namespace bitswarm::detail {

/// Moves with keys, to be put in order in linear time.
template <class Move = bit_move> class ranked_moves {
public:
    struct entry {
        Move move;
        std::uint32_t key;
    };

    void clear() noexcept { all_.clear(); }

    void add(Move move, double key) {
        const auto bits =
            std::bit_cast<std::uint32_t>(static_cast<float>(math::clamp(key, -1e30, 1e30)));
        all_.push_back(
            {move, (bits >> 31) != 0 ? ~bits : bits | 0x80000000}); // in the floats' order
    }

    /// By rising key, to 15 binary digits. Equals start at a random place, so that none is
    /// favoured.
    std::span<const entry> sorted(random_engine& random) {
        const auto start =
            static_cast<std::ptrdiff_t>(all_.empty() ? 0 : random.below(all_.size()));
        std::rotate(all_.begin(), all_.begin() + start, all_.end());
        all_.size() <= 32 ? sort_by_insertion() : sort_by_radix();
        return all_;
    }

private:
    void sort_by_insertion() noexcept {
        for (std::size_t i = 1; i < all_.size(); ++i) {
            for (std::size_t j = i; j > 0 && all_[j].key >> 8 < all_[j - 1].key >> 8; --j) {
                std::swap(all_[j], all_[j - 1]);
            }
        }
    }

    void sort_by_radix() {
        spare_.resize(all_.size());
        for (unsigned shift = 8; shift < 32; shift += 8) {
            std::array<std::uint32_t, 257> places{};
            for (const entry& each : all_) {
                ++places[((each.key >> shift) & 255) + 1];
            }
            std::partial_sum(places.begin(), places.end(), places.begin());
            for (const entry& each : all_) {
                spare_[places[(each.key >> shift) & 255]++] = each;
            }
            all_.swap(spare_);
        }
    }

    std::vector<entry> all_;
    std::vector<entry> spare_;
};

} // namespace bitswarm::detail
