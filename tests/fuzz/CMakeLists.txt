# One libFuzzer program for each file in seeds/, which is named after its parser.
add_library(fuzz-parser OBJECT parser.cpp)
target_link_libraries(fuzz-parser PUBLIC cliquary-own)
target_include_directories(fuzz-parser PRIVATE ..)
target_compile_options(fuzz-parser PRIVATE -fsanitize=fuzzer-no-link)
target_link_options(fuzz-parser INTERFACE -fsanitize=fuzzer)

file(GLOB parsers RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/seeds seeds/*)
foreach(parser IN LISTS parsers)
  file(CONFIGURE OUTPUT ${parser}.cpp CONTENT "extern const char* const fuzzed_parser = \"${parser}\";\n")
  file(COPY seeds/${parser} DESTINATION corpus/${parser})
  add_executable(fuzz-${parser} ${CMAKE_CURRENT_BINARY_DIR}/${parser}.cpp)
  target_link_libraries(fuzz-${parser} PRIVATE fuzz-parser)
endforeach()
