#pragma once

#include <bitswarm/detail/system/replace_file.hpp>
#include <bitswarm/problems/sukp/instance.hpp>

namespace bitswarm::sukp {

/// Writes the labelled format of the standard instances.
inline void write(std::ostream& out, const instance& data) {
    using detail::concat;
    const std::size_t elements = data.weights().size();
    out << concat("m=", data.size(), " n=", elements, " knapsack size=", data.capacity(), "\n\n")
        << concat("The profit of ", data.size(), " items:\n", detail::join(data.profits(), " "))
        << concat("\n\nThe weight of ", elements, " elements:\n", detail::join(data.weights(), " "))
        << "\n\nRelation matrix\n";
    const std::string zeros = detail::join(std::vector<char>(elements, '0'), " ") + "\n";
    for (std::size_t item = 0; item < data.size() && out; ++item) {
        std::string row = zeros;
        for (const std::size_t element : data.elements(item)) {
            row[2 * element] = '1';
        }
        out << row;
    }
}

inline void write(const std::filesystem::path& path, const instance& data) {
    detail::replace_file(path, [&](std::ostream& out) { write(out, data); });
}

} // namespace bitswarm::sukp
