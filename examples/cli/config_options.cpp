#include "config_options.hpp"

#include "config_file.hpp"
#include "streams.hpp"

#include <set>

namespace cli {

void apply_config(CLI::App& command, const std::string& file) {
    input from{file};
    std::vector<std::string> valid = option_names(command);
    std::erase_if(valid, [](const auto& name) { return name == "config" || name == "help"; });
    const std::filesystem::path base = std::filesystem::path{file}.parent_path();
    CLI::Option& assignments = *command.get_option("--set"); // these add up, with the flags last
    const std::vector<std::string> from_flags = assignments.results();
    assignments.clear();
    std::set<const CLI::Option*> from_file;
    for (const config_entry& entry : read_config(from.stream(), from.name())) {
        try {
            CLI::Option& option =
                *command.get_option("--" + valid[choose("option", entry.key, valid)]);
            if (option.count() > 0 && !from_file.contains(&option)) {
                continue;
            }
            from_file.insert(&option);
            const bool is_path = entry.key == "instances" || entry.key == "out";
            const auto items = list_items(entry.value);
            for (const std::string& item :
                 entry.key == "vary" ? std::vector{bs::detail::join(items, ",")} : items) {
                option.add_result(is_path ? (base / item).string() : item);
            }
            option.run_callback();
        } catch (const CLI::ParseError&) {
            refuse(from.name(), ":", entry.line, ": ", entry.key,
                   " takes one value, once; write decimals with a point");
        } catch (const std::invalid_argument& error) {
            refuse(from.name(), ":", entry.line, ": ", error.what());
        }
    }
    if (!from_flags.empty()) {
        assignments.add_result(from_flags)->run_callback();
    }
}

} // namespace cli
