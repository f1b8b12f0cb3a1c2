// Files that are named on the command line, where - is standard input or output.
#pragma once

#include <filesystem>
#include <fstream>
#include <functional>
#include <string>

namespace cli {

class input {
public:
    explicit input(const std::string& file);

    std::istream& stream() noexcept;
    /// For messages.
    const std::string& name() const noexcept { return name_; }

private:
    std::string name_;
    std::ifstream file_;
};

void write_output(const std::string& file, const std::function<void(std::ostream&)>& write);

/// Refuses -, which no folder can be.
std::filesystem::path output_folder(const std::string& name);

} // namespace cli
