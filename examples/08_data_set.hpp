// The data of the feature-selection example.
#pragma once

#include <bitswarm/core/random.hpp>
#include <bitswarm/detail/system/files.hpp>
#include <bitswarm/detail/text/csv.hpp> // not public: a program of your own would use a CSV library

#include <map>

struct row {
    std::vector<double> values;
    std::size_t label;
};
using data_set = std::vector<row>;

/// Numbers with the class last. Lines of text above them are a header.
inline data_set read_csv(std::istream& file, std::string_view name) {
    bitswarm::detail::csv_reader in{file, name};
    std::map<std::string, std::size_t> labels;
    data_set rows;
    do {
        row& added = rows.emplace_back();
        while (added.values.size() + 1 < in.width()) {
            if (!std::isfinite(added.values.emplace_back(in.real(added.values.size())))) {
                in.lines().fail("every value must be finite");
            }
        }
        added.label = labels.emplace(in.text(in.width() - 1), labels.size()).first->second;
    } while (in.next());
    if (rows.size() < 9) {
        in.lines().fail_file("needs at least 9 rows");
    }
    return rows;
}

inline data_set read_csv(const std::string& path) {
    auto file = bitswarm::detail::open_input(path);
    return read_csv(file, path);
}

/// The class depends on the first 3 of 30 features; the rest are noise.
inline data_set generated_rows() {
    bitswarm::random_engine random{1};
    data_set rows(240, {std::vector<double>(30), 0});
    for (row& each : rows) {
        std::generate(each.values.begin(), each.values.end(), [&] { return random.uniform(); });
        each.label = each.values[0] + each.values[1] + each.values[2] > 1.5 ? 1 : 0;
    }
    return rows;
}

/// Holds out a random third of each class, and scales each feature by its range in the rest.
inline std::pair<data_set, data_set> split_and_scale(data_set rows) {
    bitswarm::random_engine random{2};
    for (std::size_t i = rows.size(); i > 1; --i) {
        std::swap(rows[i - 1], rows[random.below(i)]);
    }
    std::stable_sort(rows.begin(), rows.end(),
                     [](const row& a, const row& b) { return a.label < b.label; });
    data_set training;
    data_set held_out;
    for (std::size_t i = 0; i < rows.size(); ++i) {
        (i % 3 == 2 ? held_out : training).push_back(rows[i]);
    }
    for (std::size_t f = 0; f < rows[0].values.size(); ++f) {
        const auto range =
            std::minmax_element(training.begin(), training.end(), [&](const row& a, const row& b) {
                return a.values[f] < b.values[f];
            });
        const double width = range.second->values[f] - range.first->values[f];
        for (data_set* part : {&training, &held_out}) {
            for (row& each : *part) {
                each.values[f] = width > 0 ? each.values[f] / width : 0; // only distances matter
            }
        }
    }
    return {training, held_out};
}
