# One libFuzzer program for each file in seeds/, which is named after its parser. Those in
# markup_seeds/ are for the program's own parsers.
find_package(nlohmann_json REQUIRED)
find_package(pugixml REQUIRED)
add_library(fuzz-parser OBJECT parser.cpp ../../examples/cli/graphml_parser.cpp
  ../../examples/cli/json_parser.cpp)
target_link_libraries(fuzz-parser PUBLIC cliquary-own nlohmann_json::nlohmann_json pugixml::pugixml)
target_include_directories(fuzz-parser PRIVATE ..)
target_compile_options(fuzz-parser PRIVATE -fsanitize=fuzzer-no-link)
target_link_options(fuzz-parser INTERFACE -fsanitize=fuzzer)

file(GLOB seeds seeds/* markup_seeds/*)
foreach(seed IN LISTS seeds)
  cmake_path(GET seed FILENAME parser)
  file(CONFIGURE OUTPUT ${parser}.cpp CONTENT "extern const char* const fuzzed_parser = \"${parser}\";\n")
  file(COPY ${seed} DESTINATION corpus/${parser})
  add_executable(fuzz-${parser} ${CMAKE_CURRENT_BINARY_DIR}/${parser}.cpp)
  target_link_libraries(fuzz-${parser} PRIVATE fuzz-parser)
endforeach()
