// `file_error`: a file or stream that cannot be read or written, or whose content is wrong.
#pragma once

#include <bitswarm/detail/file_error.hpp>
