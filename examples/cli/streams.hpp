// Files that are named on the command line, where - is standard input or output.
#pragma once

#include "input_buffer.hpp"

#include <filesystem>
#include <fstream>
#include <functional>
#include <string>

namespace cli {

/// A file to read. If gzip has packed it, the stream is what it holds.
class input {
public:
    /// A pipe cannot be read again, so with `may_rewind` its start is kept in memory.
    explicit input(const std::string& file, bool may_rewind = false);

    std::istream& stream() noexcept { return stream_; }
    /// For messages.
    const std::string& name() const noexcept { return name_; }
    /// Known once something has been read.
    bool is_packed() const noexcept { return buffer_.is_packed(); }

    /// Goes back to the start. False if too much of a pipe has been read for that.
    bool rewind();

private:
    std::string name_;
    std::ifstream file_;
    input_buffer buffer_;
    std::istream stream_{&buffer_};
};

void write_output(const std::string& file, const std::function<void(std::ostream&)>& write);

/// Prints a line on standard error.
void warn(const std::string& text);

/// Refuses -, which no folder can be.
std::filesystem::path output_folder(const std::string& name);

} // namespace cli
