#pragma once

#include <bitswarm/core/detail/run_tracker.hpp>
#include <bitswarm/detail/hash.hpp>

namespace bitswarm::detail {

/// What a cache knows a solution by. Up to 64 bits no two share one; beyond, two do once in 2^64.
/// That cannot spoil a result, since a value from the cache has been seen and so is no new best.
inline std::uint64_t solution_key(std::span<const std::uint64_t> words) noexcept {
    std::uint64_t sum = 0;
    std::uint64_t salt = 0;
    for (const std::uint64_t word : words) {
        sum += scramble(word ^ (salt += golden_gamma));
    }
    return sum;
}

/// The outcomes of solutions, by key. It takes up to 56 bytes for each as it fills, whatever their
/// length.
template <Value V> class solution_cache {
public:
    std::size_t size() const noexcept { return entries_.size(); }

    const outcome<V>* find(std::uint64_t key) const noexcept {
        const auto number = static_cast<std::uint32_t>(slots_.empty() ? 0 : slots_[slot_of(key)]);
        return number == 0 ? nullptr : &entries_[number - 1].found;
    }

    void insert(std::uint64_t key, const outcome<V>& found) {
        entries_.push_back({key, found});
        if (2 * entries_.size() > slots_.size()) {
            rebuild();
        } else {
            index(entries_.size());
        }
    }

    void clear() noexcept {
        entries_.clear();
        std::fill(slots_.begin(), slots_.end(), 0);
    }

    void serialize(archive& state) {
        state(entries_);
        if (state.restoring()) {
            rebuild();
        }
    }

    /// Format version 1 held whole solutions, of `stride` words each.
    void restore_version_1(archive& state, std::size_t stride) {
        std::vector<std::uint64_t> words;
        std::vector<outcome<V>> outcomes;
        state(words, outcomes);
        state.require(words.size() == outcomes.size() * stride, "the cache is incomplete");
        clear();
        for (std::size_t i = 0; i < outcomes.size(); ++i) {
            insert(solution_key({&words[i * stride], stride}), outcomes[i]);
        }
    }

private:
    struct entry {
        std::uint64_t key;
        outcome<V> found;
        void serialize(archive& state) { state(key, found); }
    };

    /// The slot that leads to `key`, or the empty one where it belongs.
    std::size_t slot_of(std::uint64_t key) const noexcept {
        const std::size_t mask = slots_.size() - 1;
        for (std::size_t slot = key & mask;; slot = (slot + 1) & mask) {
            const std::uint64_t held = slots_[slot];
            if (held == 0 || (held >> 32 == key >> 32 &&
                              entries_[static_cast<std::uint32_t>(held) - 1].key == key)) {
                return slot;
            }
        }
    }

    void index(std::size_t number) noexcept {
        const std::uint64_t key = entries_[number - 1].key;
        slots_[slot_of(key)] = (key >> 32 << 32) | number;
    }

    __attribute__((noinline)) void rebuild() {
        slots_ = std::vector<std::uint64_t>(std::bit_ceil(2 * entries_.size() + 1024));
        for (std::size_t number = 1; number <= entries_.size(); ++number) {
            index(number);
        }
    }

    std::vector<entry> entries_;
    std::vector<std::uint64_t> slots_; // half of a key, and its entry counted from 1
};

} // namespace bitswarm::detail
