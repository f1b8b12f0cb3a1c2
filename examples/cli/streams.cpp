#include "streams.hpp"

#include <bitswarm/detail/system/replace_file.hpp>
#include <bitswarm/detail/text/message.hpp>

#include <iostream>
#include <utility>

namespace cli {

input::input(const std::string& file, bool may_rewind)
    : name_{file == "-" ? "standard input" : file},
      file_{file == "-" ? std::ifstream{} : bitswarm::detail::open_input(file)},
      buffer_{file == "-" ? std::cin : file_, name_, may_rewind} {
    static bool standard_input_taken = false;
    if (file == "-" && std::exchange(standard_input_taken, true)) {
        bitswarm::detail::refuse("- is given twice, but standard input can be read only once");
    }
    stream_.exceptions(std::ios::badbit); // lets the buffer's errors through
}

bool input::rewind() {
    stream_.clear();
    return buffer_.rewind();
}

void write_output(const std::string& file, const std::function<void(std::ostream&)>& write) {
    std::cout.flush(); // what has been printed survives a failure here
    file == "-" ? write(std::cout) : bitswarm::detail::replace_file(file, write);
}

void warn(const std::string& text) { std::cerr << "warning: " + text + '\n'; }

std::filesystem::path output_folder(const std::string& name) {
    if (name == "-") {
        bitswarm::detail::refuse("--out must name a folder, not standard output");
    }
    return name;
}

} // namespace cli
