// Refuses a program whose source files instantiate the oracles that use Eigen for different vector
// registers. Eigen allocates and aligns a matrix by those flags, in inline functions of which the
// linker keeps one copy, so such a program would free with one method what it got from another.
#pragma once

#include <cliquary/core/detail/builtins.hpp>
#include <cliquary/core/error.hpp>

#include <cstddef>

namespace cliquary::detail {

#ifdef __ELF__
/// Defines one symbol in a section group that is named after `Bytes`. The linker merges groups of
/// one name, and reports the symbol as defined twice if groups of two names remain.
template <std::size_t Bytes>
[[gnu::used]] void define_flags_symbol() {
  asm(".ifndef .Lcliquary_flags_%c0\n"
      ".pushsection .rodata.cliquary_flags_%c0, \"aG\", %%progbits, cliquary_flags_%c0, comdat\n"
      ".Lcliquary_flags_%c0:\n"
      ".globl cliquary_quadratic_solvers_need_the_same_march_flag_in_every_source_file\n"
      "cliquary_quadratic_solvers_need_the_same_march_flag_in_every_source_file: .byte 0\n"
      ".popsection\n"
      ".endif"
      :
      : "i"(Bytes));
}
#endif

/// `register_bytes` of the source file whose inline functions were kept.
[[gnu::noinline]] inline std::size_t linked_register_bytes() {
  const volatile std::size_t bytes = register_bytes;
  return bytes;
}

/// A template calls it with a parameter of its own, so that a source file that only includes the
/// template is free in its flags. Where the linker cannot tell, as between a program and a shared
/// library, it throws.
template <class Dependent, std::size_t Bytes = register_bytes>
void require_same_flags() {
#ifdef __ELF__
  define_flags_symbol<Bytes>();
#endif
  if (linked_register_bytes() != Bytes) {
    throw error("the quadratic solvers need the same -march flag in every source file and shared "
                "library that calls them");
  }
}

} // namespace cliquary::detail
