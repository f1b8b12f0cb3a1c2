#pragma once

#include <cstddef>
#include <new>
#include <vector>

namespace bitswarm::detail {

/// Starts every block on a cache line, so that no pack straddles two.
template <class T> struct aligned_allocator {
    using value_type = T;
    static constexpr std::align_val_t alignment{64};

    aligned_allocator() = default;
    template <class U> aligned_allocator(const aligned_allocator<U>& /*other*/) noexcept {}

    T* allocate(std::size_t count) {
        return static_cast<T*>(::operator new(count * sizeof(T), alignment));
    }
    void deallocate(T* block, std::size_t /*count*/) noexcept {
        ::operator delete(block, alignment);
    }
    friend bool operator==(aligned_allocator /*a*/, aligned_allocator /*b*/) noexcept {
        return true;
    }
};

template <class T> using aligned_vector = std::vector<T, aligned_allocator<T>>;

} // namespace bitswarm::detail
