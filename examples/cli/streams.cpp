#include "streams.hpp"

#include <bitswarm/detail/system/replace_file.hpp>
#include <bitswarm/detail/text/message.hpp>

#include <iostream>

namespace cli {

input::input(const std::string& file) : name_{file == "-" ? "standard input" : file} {
    if (file != "-") {
        file_ = bitswarm::detail::open_input(file);
    } else if (std::cin.eof()) {
        bitswarm::detail::refuse("- is given twice, but standard input can be read only once");
    }
}

std::istream& input::stream() noexcept { return file_.is_open() ? file_ : std::cin; }

void write_output(const std::string& file, const std::function<void(std::ostream&)>& write) {
    std::cout.flush(); // what has been printed survives a failure here
    file == "-" ? write(std::cout) : bitswarm::detail::replace_file(file, write);
}

std::filesystem::path output_folder(const std::string& name) {
    if (name == "-") {
        bitswarm::detail::refuse("--out must name a folder, not standard output");
    }
    return name;
}

} // namespace cli
