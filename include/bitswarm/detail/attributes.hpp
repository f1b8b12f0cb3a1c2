// Hints to the compiler.
#pragma once

#if !defined(__GNUC__) && !defined(__clang__)
#error "bitswarm needs the vector extensions of GCC or Clang (on Windows: MinGW or Clang)"
#endif
#ifndef __cpp_exceptions
#error "bitswarm reports errors with exceptions; compile it without -fno-exceptions"
#endif

// A kernel takes on the instruction set of the function it is inlined into, so it must be inlined.
#define BITSWARM_INLINE __attribute__((always_inline)) inline
#define BITSWARM_KERNEL __attribute__((always_inline, flatten))
// Code that seldom runs. Compilers spend less time on it, which users pay on every build.
#define BITSWARM_COLD __attribute__((cold, noinline))
#define BITSWARM_UNROLL _Pragma("GCC unroll 8")
