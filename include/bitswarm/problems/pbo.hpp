// The PBO suite of pseudo-Boolean benchmark functions.
#pragma once

#include <bitswarm/problems/pbo/problem.hpp>
