#pragma once

#include <bitswarm/problems/detail/scanner.hpp>

#include <span>

namespace bitswarm::detail {

/// Numbers of a file, with the places where its lines end. Several public layouts have the same
/// count of numbers, and only these places tell them apart.
class number_list {
public:
    /// Adds the next number of `in`, which messages call `what`.
    template <class What> void read(scanner& in, What what) {
        values_.push_back(in.amount(what));
        line_ends_.push_back(in.line_done());
    }

    std::size_t size() const noexcept { return values_.size(); }
    double operator[](std::size_t index) const noexcept { return values_[index]; }
    std::span<const double> all() const noexcept { return values_; }

    /// Whether a line ends after the first `count` numbers.
    bool line_ends_after(std::size_t count) const noexcept {
        return count > 0 && count <= size() && line_ends_[count - 1];
    }

    std::size_t on_first_line() const noexcept {
        const auto end = std::find(line_ends_.begin(), line_ends_.end(), true);
        return std::min(static_cast<std::size_t>(end - line_ends_.begin()) + 1, size());
    }

    /// Whether each of some lists with these lengths ends with a line. With a `slip` of -1 or 1,
    /// one of them may be a number short or long.
    bool has_lists(std::span<const std::size_t> lengths, int slip = 0) const noexcept {
        std::size_t count = 0;
        for (const std::size_t length : lengths) {
            count += length;
            if (!line_ends_after(count)) {
                count += static_cast<std::size_t>(std::exchange(slip, 0));
            }
            if (!line_ends_after(count)) {
                return false;
            }
        }
        return true;
    }

private:
    std::vector<double> values_;
    std::vector<bool> line_ends_;
};

} // namespace bitswarm::detail
