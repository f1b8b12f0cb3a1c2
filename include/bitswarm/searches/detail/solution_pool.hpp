#pragma once

#include <bitswarm/core/score.hpp>

namespace bitswarm::detail {

/// Solutions of one length, side by side in memory, with their scores.
class solution_pool {
public:
    explicit solution_pool(std::size_t length) noexcept
        : length_{length},
          stride_{(length + 63) / 64} {}

    std::size_t length() const noexcept { return length_; }
    std::size_t size() const noexcept { return fitness_.size(); }
    bit_view bits(std::size_t index) const noexcept { return {&words_[index * stride_], length_}; }
    const score& fitness(std::size_t index) const noexcept { return fitness_[index]; }

    bool contains(bit_view wanted) const noexcept {
        for (std::size_t i = 0; i < size(); ++i) {
            if (bits(i).words()[0] == wanted.words()[0] && bits(i) == wanted) {
                return true;
            }
        }
        return false;
    }

    /// Replaces a member, or adds one where `index` is `size()`.
    [[gnu::noinline]] void set(std::size_t index, bit_view bits, const score& fitness) {
        if (index == size()) {
            fitness_.push_back(fitness);
            words_.resize(size() * stride_);
        }
        bit_span{&words_[index * stride_], length_}.assign(bits);
        fitness_[index] = fitness;
    }

    void clear() noexcept { fitness_.clear(); }

    void serialize(auto& state) {
        state(fitness_);
        words_.resize(size() * stride_);
        for (std::size_t i = 0; i < size(); ++i) {
            state(bit_span{&words_[i * stride_], length_});
        }
    }

private:
    std::size_t length_;
    std::size_t stride_; // words
    std::vector<std::uint64_t> words_;
    std::vector<score> fitness_;
};

} // namespace bitswarm::detail
