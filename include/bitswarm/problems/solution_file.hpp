#pragma once

#include <bitswarm/core/bits.hpp>
#include <bitswarm/problems/detail/scanner.hpp>

namespace bitswarm {

/// Reads a solution of `size` bits: 0s and 1s in item order, apart or run together.
inline bit_vector read_solution(std::istream& stream, std::size_t size,
                                std::string_view name = "input") {
    detail::scanner in{stream, name};
    in.skip_titles([&](std::string_view line) { // a label may stand before a whole solution
        const std::size_t start = line.find_last_not_of("01 ") + 1;
        const auto digits = std::count_if(line.begin() + start, line.end(), detail::is_digit);
        const bool labelled = !detail::starts_like_number(line) &&
                              static_cast<std::size_t>(digits) == size && start < line.size() &&
                              (line[start] == ' ' || line[start - 1] == ':');
        in.skip(labelled ? start : 0);
        return labelled;
    });
    bit_vector bits{size};
    std::size_t count = 0;
    while (in.more()) {
        count = in.bits(count, size, [&](std::size_t i) { bits[i] = true; });
    }
    if (count != size) {
        in.fail("the solution has ", count, " bits, but the problem has ", size);
    }
    return bits;
}

inline bit_vector read_solution(const std::filesystem::path& path, std::size_t size) {
    auto stream = detail::open_input(path);
    return read_solution(stream, size, detail::display(path));
}

} // namespace bitswarm
