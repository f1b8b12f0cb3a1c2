#pragma once

#include <bitswarm/detail/system/files.hpp>
#include <bitswarm/detail/text/csv.hpp>
#include <bitswarm/experiment/detail/reference_matching.hpp>

namespace bitswarm {
namespace detail {

/// As `experiment::read_references`, but every name keeps its folders.
inline std::map<std::string, double>
read_references_with_folders(std::istream& stream, std::string_view column, std::string_view name) {
    constexpr std::array<std::string_view, 3> name_titles{"instance", "file", "name"};
    constexpr std::array<std::string_view, 5> value_titles{"best_known", "optimum", "reference",
                                                           "best", "value"};
    constexpr std::array<std::string_view, 8> unknown{"",    "-",    "?",    "na",
                                                      "n/a", "#n/a", "none", "unknown"};
    csv_reader in{stream, name, name_titles};
    const std::size_t name_at = in.column(name_titles);
    const std::size_t value_at =
        column.empty() ? in.column(value_titles) : in.column(lower_case(column));
    const auto index_at = in.find("index");
    std::map<std::string, double> found;
    while (in.next()) {
        const std::string given = lower_case(in.text(value_at));
        if (std::find(unknown.begin(), unknown.end(), given) != unknown.end()) {
            continue; // a report names the instances that have no value
        }
        const double value = in.real(value_at);
        if (!std::isfinite(value) || in.text(name_at).empty()) {
            in.lines().fail("a row needs a name and a finite value");
        }
        const bool indexed = index_at && !in.text(*index_at).empty();
        const auto [place, is_new] =
            found.emplace(concat(without_plain_ending(in.name(name_at)),
                                 indexed ? concat("#", in.whole(*index_at)) : ""),
                          value);
        if (!is_new && place->second != value) {
            in.lines().fail(place->first, " has two values: ", place->second, " and ", value);
        }
    }
    if (found.empty()) {
        in.lines().fail_file("has no value below its header");
    }
    return found;
}

} // namespace detail

namespace experiment {

/// The name that the program gives the instance in a file: the file's name without .txt, .csv or
/// .dat, and then #index if the file holds several.
inline std::string instance_name(std::string_view file, std::optional<std::size_t> index = {}) {
    constexpr bool on_windows = std::filesystem::path::preferred_separator == '\\';
    file = file.substr(file.find_last_of(on_windows ? "/\\" : "/") + 1);
    return detail::concat(detail::without_plain_ending(file),
                          index ? detail::concat("#", *index) : "");
}

/// Optima or best-known values by instance name.
using references = std::map<std::string, double>;

/// Reads a CSV file with a column `instance`, `file` or `name`, perhaps an `index`, and the values.
/// They are in `column`, or else in `best_known`, `optimum`, `reference`, `best` or `value`. A name
/// keeps its folders only where they alone tell two values apart.
inline references read_references(std::istream& stream, std::string_view column = {},
                                  std::string_view name = "input") {
    const references written = detail::read_references_with_folders(stream, column, name);
    const auto last_part = [](const std::string& path) {
        return path.substr(path.find_last_of("/\\") + 1); // it may have been written on Windows
    };
    std::map<std::string, std::set<double>> values;
    for (const auto& [path, value] : written) {
        values[last_part(path)].insert(value);
    }
    references found;
    for (const auto& [path, value] : written) {
        found.emplace(values[last_part(path)].size() > 1 ? path : last_part(path), value);
    }
    return found;
}

inline references read_references(const std::filesystem::path& path, std::string_view column = {}) {
    auto stream = detail::open_input(path);
    return read_references(stream, column, detail::display(path));
}

} // namespace experiment
} // namespace bitswarm
