// Puts a report's files in their folder. It replaces or removes only what data/files.csv shows to
// be a report's own unedited work.
#pragma once

#include <bitswarm/detail/hash.hpp>
#include <bitswarm/detail/system/replace_file.hpp>
#include <bitswarm/detail/text/csv.hpp>

#include <map>
#include <set>

namespace bitswarm::detail {

inline constexpr std::uint64_t report_version = 2;

/// The text of each file, by its path within the folder, with / and in UTF-8.
using report_files = std::map<std::string, std::string>;

class report_writer {
public:
    report_writer(std::filesystem::path folder, report_files files)
        : folder_{std::move(folder)},
          files_{std::move(files)} {
        files_[format_name] = concat("version\n", report_version, '\n');
        const auto versions = rows_of(format_name, {"version"});
        const std::string version = versions && !versions->empty() ? versions->front()[0] : "";
        if (from_text<std::uint64_t>(version) > report_version && rows_of(tables_name, {"id"})) {
            throw file_error{concat(display(folder_), ": has format version ", version,
                                    ", but this bitswarm writes version ", report_version,
                                    "; use another folder")};
        }
        if (!recall_checksums() && !(!version.empty() && recall_tables())) {
            refuse_strangers();
        }
    }

    /// Whether writing would change or move this file.
    bool touches(const std::filesystem::path& file) const {
        const auto is_it = [&](const auto& entry) {
            std::error_code ignored;
            return std::filesystem::equivalent(path_of(entry.first), file, ignored);
        };
        return std::any_of(files_.begin(), files_.end(), is_it) ||
               std::any_of(earlier_.begin(), earlier_.end(), is_it);
    }

    /// Calls `warn(sentence)` for each file that it keeps under another name.
    template <class Warn> void write(Warn warn) const {
        checksums now;
        checksums either = earlier_;
        for (const auto& [name, text] : files_) {
            now[name].insert(checksum(text));
            either[name].insert(checksum(text));
        }
        make_folder(folder_ / "data");
        if (!listed_ && is_taken(path_of(list_name))) {
            warn(set_aside(list_name));
        }
        write_list(either); // so that the next report knows the files, wherever this one ends
        for (const auto& [name, own] : either) {
            const std::filesystem::path path = path_of(name);
            if (is_taken(path) && !is_one_of(path, own)) {
                warn(set_aside(name));
            }
            if (const auto file = files_.find(name); file != files_.end()) {
                replace_file(path, [&](std::ostream& out) { out << file->second; });
            } else {
                std::filesystem::remove(path); // a table that no longer applies
            }
        }
        write_list(now);
    }

private:
    using checksums = std::map<std::string, std::set<std::string>>;

    static constexpr const char* format_name = "data/format.csv";
    static constexpr const char* list_name = "data/files.csv";
    static constexpr const char* tables_name = "data/tables.csv";

    static std::string checksum(std::string_view text) {
        return concat("c", hasher{}.add(text).value()); // not to be rounded by a spreadsheet
    }

    static bool is_one_of(const std::filesystem::path& path, const std::set<std::string>& own) {
        return std::filesystem::is_regular_file(std::filesystem::symlink_status(path)) &&
               own.contains(checksum(content_of(path)));
    }

    std::filesystem::path path_of(std::string_view name) const {
        return folder_ / std::u8string{name.begin(), name.end()};
    }

    /// The leading fields of a file's rows; none if it does not start with those columns.
    std::optional<std::vector<std::vector<std::string>>>
    rows_of(std::string_view name, const std::vector<std::string>& columns) const {
        if (std::error_code ignored; !std::filesystem::is_regular_file(path_of(name), ignored)) {
            return {};
        }
        const std::string text = content_of(path_of(name));
        std::vector<std::vector<std::string>> rows;
        for (const std::string_view line : split(text, '\n')) {
            const auto fields = split(line.substr(0, line.find('\r')), ',');
            if (fields.size() >= columns.size()) {
                rows.emplace_back(fields.begin(), fields.begin() + std::ssize(columns));
            }
        }
        if (rows.empty() || rows[0] != columns) {
            return {};
        }
        rows.erase(rows.begin());
        return rows;
    }

    /// A list that came with a folder from elsewhere must not reach outside it.
    void recall(const std::string& name, const std::string& sum) {
        const std::string_view leaf =
            std::string_view{name}.substr(name.starts_with("data/") ? 5 : 0);
        if (!leaf.empty() && leaf[0] != '.' && leaf.find_first_of("/\\:") == std::string::npos &&
            is_utf8(leaf) && name != list_name) {
            earlier_[name].insert(sum);
        }
    }

    bool recall_checksums() {
        const auto rows = rows_of(list_name, {"report_checksum", "file"});
        if (!rows) {
            return false;
        }
        for (const auto& row : *rows) {
            recall(row[1], row[0]);
        }
        listed_ = is_one_of(path_of(list_name), {checksum(list_text(earlier_))});
        return true;
    }

    /// Format 1 names its tables, but has no checksums.
    bool recall_tables() {
        const auto rows = rows_of(tables_name, {"id", "caption"});
        if (!rows) {
            return false;
        }
        for (const auto& row : *rows) {
            for (const char* const ending : {".md", ".tex", ".csv"}) {
                recall(row[0] + ending, "unknown");
            }
        }
        earlier_[format_name].insert(checksum("version\n1\n"));
        unproven_ = true;
        return true;
    }

    void refuse_strangers() const {
        const auto require_free = [&](std::string_view name) {
            if (is_taken(path_of(name))) {
                throw file_error{concat(display(path_of(name)),
                                        ": would be replaced, but is no part of an earlier "
                                        "report; use another folder")};
            }
        };
        for (const auto& file : files_) {
            require_free(file.first);
        }
        require_free(list_name);
        require_free("index.html"); // the figures will want it
    }

    std::string set_aside(std::string_view name) const {
        const std::filesystem::path path = path_of(name);
        const std::filesystem::path kept = keeping_name(path);
        std::error_code error;
        std::filesystem::rename(path, kept, error);
        if (error) {
            fail_to_write(kept, error.message());
        }
        return concat(display(path),
                      unproven_ ? " has no checksum to show it unedited"
                                : " is not as a report wrote it",
                      ", and is kept as ", display(kept));
    }

    static std::string list_text(const checksums& all) {
        std::string text = "report_checksum,file\n";
        for (const auto& [name, sums] : all) {
            for (const std::string& sum : sums) {
                text += concat(sum, ',', name, '\n');
            }
        }
        return text;
    }

    void write_list(const checksums& all) const {
        replace_file(path_of(list_name), [&](std::ostream& out) { out << list_text(all); });
    }

    std::filesystem::path folder_;
    report_files files_;
    checksums earlier_;
    bool listed_ = false;   // the list is there, and as a report writes one
    bool unproven_ = false; // the folder is a report without a list
};

} // namespace bitswarm::detail
