#pragma once

#include <bitswarm/detail/system/files.hpp>
#include <bitswarm/detail/text/csv.hpp>

#include <map>

namespace bitswarm {
namespace experiment {

/// The name that the program gives the instance in a file: the file's name without .txt, .csv or
/// .dat, and then #index if the file holds several.
inline std::string instance_name(std::string_view file, std::optional<std::size_t> index = {}) {
    file = file.substr(file.find_last_of("/\\") + 1);
    for (const std::string_view ending : {".txt", ".csv", ".dat"}) {
        if (file.size() > ending.size() && detail::lower_case(file).ends_with(ending)) {
            file.remove_suffix(ending.size());
            break;
        }
    }
    return detail::concat(file, index ? detail::concat("#", *index) : "");
}

/// Optima or best-known values by instance name.
using references = std::map<std::string, double>;

/// Reads a CSV file with a column `instance`, `file` or `name`, perhaps an `index`, and the values.
/// They are in `column`, or else in `best_known`, `optimum`, `reference`, `best` or `value`.
inline references read_references(std::istream& stream, std::string_view column = {},
                                  std::string_view name = "input") {
    constexpr std::array<std::string_view, 3> name_titles{"instance", "file", "name"};
    constexpr std::array<std::string_view, 5> value_titles{"best_known", "optimum", "reference",
                                                           "best", "value"};
    constexpr std::array<std::string_view, 6> unknown{"", "-", "?", "na", "n/a", "#n/a"};
    detail::csv_reader in{stream, name, name_titles};
    const std::size_t name_at = in.column(name_titles);
    const std::size_t value_at =
        column.empty() ? in.column(value_titles) : in.column(detail::lower_case(column));
    const auto index_at = in.find("index");
    references found;
    while (in.next()) {
        const std::string given = detail::lower_case(in.text(value_at));
        if (std::find(unknown.begin(), unknown.end(), given) != unknown.end()) {
            continue; // a report names the instances that have no value
        }
        const double value = in.real(value_at);
        if (!std::isfinite(value) || in.text(name_at).empty()) {
            in.lines().fail("a row needs a name and a finite value");
        }
        const bool indexed = index_at && !in.text(*index_at).empty();
        const auto [place, is_new] = found.emplace(
            instance_name(in.name(name_at),
                          indexed ? std::optional{in.whole(*index_at)} : std::nullopt),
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

inline references read_references(const std::filesystem::path& path, std::string_view column = {}) {
    auto stream = detail::open_input(path);
    return read_references(stream, column, detail::display(path));
}

} // namespace experiment

namespace detail {

/// The reference value of each instance: by its very name, or else by that name as a file of
/// references would give it, in any letter case, where that fits one instance and one value.
inline std::vector<std::optional<double>> match_references(const std::vector<std::string>& names,
                                                           const experiment::references& given) {
    std::multimap<std::string, double> values;
    for (const auto& [name, value] : given) {
        values.emplace(folded(name), value);
        if (name.ends_with("#0")) { // its file may hold a single problem
            values.emplace(folded(name.substr(0, name.size() - 2)), value);
        }
    }
    std::vector<std::string> keys(names.size());
    std::map<std::string, std::size_t> claims;
    for (std::size_t i = 0; i < names.size(); ++i) {
        keys[i] = folded(experiment::instance_name(names[i]));
        ++claims[keys[i]];
    }
    std::vector<std::optional<double>> found(names.size());
    for (std::size_t i = 0; i < names.size(); ++i) {
        if (const auto exact = given.find(names[i]); exact != given.end()) {
            found[i] = exact->second;
        } else if (claims[keys[i]] == 1 && values.count(keys[i]) == 1) {
            found[i] = values.find(keys[i])->second;
        }
    }
    return found;
}

} // namespace detail
} // namespace bitswarm
