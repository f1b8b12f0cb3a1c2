#pragma once

#include <bitswarm/core/detail/run_tracker.hpp>
#include <bitswarm/detail/hash.hpp>

namespace bitswarm::detail {

/// The outcomes of the first `capacity` different solutions. It takes memory as it fills.
template <Value V> class solution_cache {
public:
    solution_cache(std::size_t capacity, std::size_t size)
        : capacity_{capacity},
          stride_{words_for(size)} {}

    bool enabled() const noexcept { return capacity_ > 0; }

    const outcome<V>* find(bit_view bits) const noexcept {
        const std::size_t entry = slots_.empty() ? 0 : slots_[slot_of(bits.words())];
        return entry == 0 ? nullptr : &outcomes_[entry - 1];
    }

    BITSWARM_COLD void insert(bit_view bits, const outcome<V>& found) {
        if (outcomes_.size() >= capacity_) {
            return;
        }
        keys_.insert(keys_.end(), bits.words().begin(), bits.words().end());
        outcomes_.push_back(found);
        if (2 * outcomes_.size() > slots_.size()) {
            rebuild();
        } else {
            slots_[slot_of(bits.words())] = outcomes_.size();
        }
    }

    void serialize(archive& state) {
        state(keys_, outcomes_);
        state.require(keys_.size() == outcomes_.size() * stride_, "the cache is incomplete");
        if (state.restoring()) {
            rebuild();
        }
    }

private:
    using key = std::span<const std::uint64_t>;

    key key_of(std::size_t entry) const noexcept {
        return {&keys_[(entry - 1) * stride_], stride_};
    }

    /// The slot that holds `words`, or the empty one where they belong.
    std::size_t slot_of(key words) const noexcept {
        const std::size_t mask = slots_.size() - 1;
        std::size_t slot = hasher{}.add_all(words).value() & mask;
        while (slots_[slot] != 0 &&
               !std::equal(words.begin(), words.end(), key_of(slots_[slot]).begin())) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }

    BITSWARM_COLD __attribute__((noinline)) void rebuild() {
        slots_.assign(std::bit_ceil(4 * outcomes_.size() + 1), 0);
        for (std::size_t entry = 1; entry <= outcomes_.size(); ++entry) {
            slots_[slot_of(key_of(entry))] = entry;
        }
    }

    std::size_t capacity_;
    std::size_t stride_;
    std::vector<std::uint64_t> keys_;
    std::vector<outcome<V>> outcomes_;
    std::vector<std::size_t> slots_; // entries, counted from 1
};

} // namespace bitswarm::detail
