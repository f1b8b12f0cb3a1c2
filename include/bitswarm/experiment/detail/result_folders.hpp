#pragma once

#include <bitswarm/experiment/detail/manifest.hpp>

#include <set>

namespace bitswarm::detail {

/// The result folders at or below a folder, in the order of their paths. It looks neither into a
/// result folder nor into a hidden one, where a file system may keep old copies.
class result_folders {
public:
    explicit result_folders(const std::filesystem::path& top) {
        search(top);
        if (found.empty()) {
            found.push_back(top); // reading it says what is wrong
        }
    }

    std::vector<std::filesystem::path> found;
    std::vector<std::string> warnings;

private:
    void search(const std::filesystem::path& folder) {
        namespace fs = std::filesystem;
        std::error_code error;
        if (!fs::is_directory(folder, error) ||
            !seen_.insert(fs::weakly_canonical(folder, error)).second) { // links may form a circle
            return;
        }
        if (is_taken(folder / manifest_name)) {
            found.push_back(folder);
            return;
        }
        if (is_taken(folder / folder_files[runs_file].name)) {
            warnings.push_back(concat(display(folder), ": holds a ", folder_files[runs_file].name,
                                      " but no ", manifest_name, ", and is left out"));
        }
        const std::set<fs::path> below{fs::directory_iterator{folder, error}, {}};
        if (error) {
            warnings.push_back(concat(display(folder), ": cannot be searched: ", error.message()));
        }
        for (const fs::path& each : below) {
            if (!display(each.filename()).starts_with('.')) {
                search(each);
            }
        }
    }

    std::set<std::filesystem::path> seen_;
};

} // namespace bitswarm::detail
