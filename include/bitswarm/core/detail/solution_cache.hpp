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

/// The outcomes of solutions, by key. Each takes 24 bytes and 2 to 16 slots of 4, whatever its
/// length.
template <Value V> class solution_cache {
public:
    std::size_t size() const noexcept { return entries_.size(); }

    /// Sets memory aside, which the system provides only as it is used.
    void reserve(std::size_t count) { entries_.reserve(count); }

    const outcome<V>* find(std::uint64_t key) const noexcept {
        const std::size_t number = slots_.empty() ? 0 : slots_[slot_of(key)] & mask();
        const outcome<V>* const found = number == 0 ? nullptr : &entries_[number - 1].found;
        return found == nullptr || (number <= settled_ && found->has_failed()) ? nullptr : found;
    }

    /// NaN may come from a passing failure, so `find` passes over those that are stored by now.
    void forget_failures() noexcept { settled_ = entries_.size(); }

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
        settled_ = 0;
        std::fill(slots_.begin(), slots_.end(), 0);
    }

    void serialize(archive& state) {
        state(entries_, settled_);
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
        forget_failures();
    }

private:
    struct entry {
        std::uint64_t key;
        outcome<V> found;
        void serialize(archive& state) { state(key, found); }
    };

    std::uint32_t mask() const noexcept { return static_cast<std::uint32_t>(slots_.size() - 1); }
    /// Spare bits of a slot, which save most looks at an entry.
    std::uint32_t tag(std::uint64_t key) const noexcept {
        return static_cast<std::uint32_t>(key >> 32) & ~mask();
    }

    /// The slot that leads to `key`, or the empty one where it belongs.
    std::size_t slot_of(std::uint64_t key) const noexcept {
        for (std::size_t slot = key & mask();; slot = (slot + 1) & mask()) {
            const std::uint32_t held = slots_[slot];
            if (held == 0 ||
                ((held & ~mask()) == tag(key) && entries_[(held & mask()) - 1].key == key)) {
                return slot;
            }
        }
    }

    void index(std::size_t number) noexcept {
        const std::uint64_t key = entries_[number - 1].key;
        slots_[slot_of(key)] = tag(key) | static_cast<std::uint32_t>(number);
    }

    __attribute__((noinline)) void rebuild() {
        const std::size_t room =
            entries_.size() < 65536 ? 8 * entries_.size() + 2048 : 2 * entries_.size() + 1;
        slots_ = std::vector<std::uint32_t>(std::bit_ceil(room));
        for (std::size_t number = 1; number <= entries_.size(); ++number) {
            index(number);
        }
    }

    std::vector<entry> entries_;
    std::vector<std::uint32_t> slots_; // a tag, and an entry counted from 1
    std::size_t settled_ = 0;          // entries
};

} // namespace bitswarm::detail
