// The multidimensional knapsack problem.
#pragma once

#include <bitswarm/problems/mkp/reader.hpp>
