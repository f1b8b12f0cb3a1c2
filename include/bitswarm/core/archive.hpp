#pragma once

#include <bitswarm/core/bits.hpp>
#include <bitswarm/core/file_error.hpp>

namespace bitswarm {

class archive;

namespace detail {

class byte_archive;

template <class T> constexpr bool is_savable() {
    if constexpr (std::is_arithmetic_v<T> || std::is_enum_v<T>) {
        return sizeof(T) <= 8;
    } else if constexpr (std::is_same_v<T, bit_vector> || std::is_same_v<T, bit_span> ||
                         requires(T & value, archive & state) { value.serialize(state); }) {
        return true;
    } else if constexpr (std::is_array_v<T>) {
        return is_savable<std::remove_extent_t<T>>();
    } else if constexpr (requires(T & values) { values.size(), values.begin(); }) {
        using element = decltype(*std::declval<T&>().begin()); // a set's cannot be restored
        using plain = std::remove_cvref_t<element>;
        return std::is_same_v<element, plain&> && is_savable<plain>();
    } else {
        return false;
    }
}

} // namespace detail

/// Carries a solver's state to bytes or back. One member function serves both ways:
///
///     void serialize(bitswarm::archive& state) { state(step_size, successes); }
///
/// It takes numbers, enumerations, strings, bits, vectors, arrays, and types with `serialize`.
class archive {
public:
    template <class... Values> void operator()(Values&&... values) { (carry(values), ...); }

    bool restoring() const noexcept { return restoring_; }

    /// Refuses a restored state that breaks an invariant.
    void require(bool holds, std::string_view invariant) const {
        if (restoring_ && !holds) {
            throw file_error{detail::concat("the saved state is damaged: ", invariant)};
        }
    }

private:
    friend detail::byte_archive;

    archive() = default;
    explicit archive(std::string bytes) : bytes_{std::move(bytes)}, restoring_{true} {}

    /// What has been saved, or what is still to be restored.
    std::string_view bytes() const noexcept { return std::string_view{bytes_}.substr(read_); }

    /// Little-endian on every machine.
    void carry_bytes(std::uint64_t& value, std::size_t count) {
        if (!restoring_) {
            for (std::size_t i = 0; i < count; ++i) {
                bytes_.push_back(static_cast<char>(value >> (8 * i)));
            }
            return;
        }
        require(count <= bytes().size(), "it ends too early");
        value = 0;
        for (std::size_t i = 0; i < count; ++i) {
            value |= std::uint64_t{static_cast<unsigned char>(bytes_[read_++])} << (8 * i);
        }
    }

    template <class T> void carry_number(T& value) {
        if constexpr (std::is_floating_point_v<T>) {
            using word = std::conditional_t<sizeof(T) == 4, std::uint32_t, std::uint64_t>;
            std::uint64_t bits{std::bit_cast<word>(value)};
            carry_bytes(bits, sizeof(T));
            if (restoring_) {
                value = std::bit_cast<T>(static_cast<word>(bits));
            }
        } else {
            // Wider integers all take 8 bytes, because `long` and `size_t` vary by platform.
            auto bits = static_cast<std::uint64_t>(value); // NOLINT(bugprone-signed-char-misuse)
            carry_bytes(bits, sizeof(T) == 1 ? 1 : 8);
            if (restoring_) {
                value = static_cast<T>(bits);
            }
        }
    }

    template <class T> void carry(T& value) {
        static_assert(detail::is_savable<std::remove_const_t<T>>(),
                      "bitswarm: an archive takes numbers, enumerations, strings, bits, vectors, "
                      "arrays, and types with the member 'void serialize(bitswarm::archive&)'");
        if constexpr (std::is_arithmetic_v<T> || std::is_enum_v<T>) {
            carry_number(value);
        } else if constexpr (requires { value.serialize(*this); }) {
            value.serialize(*this);
        } else if constexpr (std::is_same_v<T, bit_vector>) {
            std::size_t size = value.size();
            carry(size);
            require(size / 8 <= bytes().size(), "it ends too early");
            if (size != value.size()) {
                value = bit_vector{size};
            }
            (*this)(bit_span{value});
        } else if constexpr (std::is_same_v<std::remove_const_t<T>, bit_span>) {
            (*this)(value.words());
            require(value.size() == 0 ||
                        (value.words().back() & ~detail::last_word_mask(value.size())) == 0,
                    "a bit is set past the end of its vector");
        } else {
            if constexpr (requires { value.resize(1); }) {
                std::size_t size = value.size();
                carry(size);
                require(size <= bytes().size(), "it ends too early");
                value.resize(size);
            }
            for (auto& element : value) {
                carry(element);
            }
        }
    }

    std::string bytes_;
    std::size_t read_ = 0;
    bool restoring_ = false;
};

namespace detail {

/// An archive as its owner sees it: made empty to save, or from bytes to restore.
class byte_archive : public archive {
public:
    byte_archive() = default;
    explicit byte_archive(std::string saved) : archive{std::move(saved)} {}
    using archive::bytes;
};

/// Carries what a user's policy keeps between steps. A policy that cannot be saved can still be
/// run, and may be hidden behind `any_optimizer`, so this is no compile error.
template <class T>
void carry_memory(archive& state, [[maybe_unused]] T& memory, std::string_view owner) {
    if constexpr (is_savable<T>()) {
        state(memory);
    } else if constexpr (!std::is_empty_v<T>) {
        throw std::logic_error{concat("the run cannot be saved or restored: ", owner,
                                      " needs the member 'void serialize(bitswarm::archive&)'")};
    }
}

} // namespace detail
} // namespace bitswarm
