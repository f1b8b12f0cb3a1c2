// Declared here, below every folder that throws it. Users include core/file_error.hpp.
#pragma once

#include <stdexcept>

namespace bitswarm {

/// A file or stream that cannot be read or written, or whose content is wrong. The message names
/// the file, the line where there is one, and the cause.
class file_error : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

} // namespace bitswarm
