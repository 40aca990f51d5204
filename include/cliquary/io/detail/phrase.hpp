// A message from pieces of text and numbers. A chain of `+` would cost far more to compile.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <string>
#include <string_view>
#include <utility>

namespace cliquary::detail {

struct phrase {
  struct piece {
    piece(const char* words) : text(words) {}
    piece(std::string_view words) : text(words) {}
    piece(const std::string& words) : text(words) {}
    piece(std::uint64_t value) : number(value), is_number(true) {}

    std::string_view text;
    std::uint64_t number = 0;
    bool is_number = false;
  };

  [[gnu::noinline]] phrase(const char* words) : text(words) {}
  phrase(std::string words) : text(std::move(words)) {}

  [[gnu::noinline]] phrase(std::initializer_list<piece> pieces) {
    for (const piece& each : pieces) {
      text += each.is_number ? std::to_string(each.number) : std::string(each.text);
    }
  }

  std::string text;
};

} // namespace cliquary::detail
