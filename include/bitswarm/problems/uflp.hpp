// The uncapacitated facility location problem.
#pragma once

#include <bitswarm/problems/uflp/reader.hpp>
