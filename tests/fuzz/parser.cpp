// The libFuzzer target of the parser that `fuzzed_parser` names.
#include "../../examples/cli/markup.hpp"
#include "fuzz/read_anything.hpp"

#include <cstddef>
#include <cstdint>
#include <string>

extern const char* const fuzzed_parser;

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer fixes the name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
  cliquary::test::read_anything(fuzzed_parser, std::string(bytes, bytes + size),
                                {.parse_markup = cliquary::cli::parse_markup});
  return 0;
}
