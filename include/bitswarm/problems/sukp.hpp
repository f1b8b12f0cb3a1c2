// The set-union knapsack problem.
#pragma once

#include <bitswarm/problems/sukp/generator.hpp>
#include <bitswarm/problems/sukp/reader.hpp>
#include <bitswarm/problems/sukp/writer.hpp>
