// Small things about pieces of a file: letter case, encodings, and showing them in a message.
// Those with hundreds of callers are never inlined, which would cost only time to compile.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

namespace cliquary::detail {

constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }

constexpr char lower_case(char c) {
  return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
}

constexpr bool is_letter(char c) { return lower_case(c) >= 'a' && lower_case(c) <= 'z'; }

inline constexpr std::string_view white_space = " \t\r\n";

[[gnu::noinline]] inline bool contains(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

inline bool contains(std::string_view text, char c) {
  return text.find(c) != std::string_view::npos;
}

[[gnu::noinline]] inline bool contains_any(std::string_view text, std::string_view characters) {
  return text.find_first_of(characters) != std::string_view::npos;
}

/// What is left after any of these characters at its start.
[[gnu::noinline]] inline std::string_view after(std::string_view text,
                                                std::string_view characters) {
  return text.substr(std::min(text.size(), text.find_first_not_of(characters)));
}

[[gnu::noinline]] inline std::string_view trimmed(std::string_view text,
                                                  std::string_view characters = white_space) {
  text = after(text, characters);
  return text.substr(0, text.find_last_not_of(characters) + 1);
}

/// Takes the part before the first of `ends` off the text, and that character too.
[[gnu::noinline]] inline std::string_view take_until(std::string_view& text,
                                                     std::string_view ends) {
  const std::string_view part =
      text.substr(0, ends.size() == 1 ? text.find(ends[0]) : text.find_first_of(ends));
  text.remove_prefix(std::min(text.size(), part.size() + 1));
  return part;
}

inline bool same_but_for_case(std::string_view a, std::string_view b) {
  std::size_t same = 0;
  while (a.size() == b.size() && same < a.size() && lower_case(a[same]) == lower_case(b[same])) {
    ++same;
  }
  return same == a.size() && same == b.size();
}

/// Whatever its letter case. Blanks part the words.
[[gnu::noinline]] inline bool is_one_of(std::string_view text, std::string_view words) {
  while (!words.empty()) {
    if (same_but_for_case(text, take_until(words, " "))) {
      return true;
    }
  }
  return false;
}

/// At most so many bytes of a text, with nothing that a terminal would act on.
inline std::string printable(std::string_view text, std::size_t longest) {
  constexpr std::string_view digits = "0123456789abcdef";
  std::string shown;
  for (const char c : text.substr(0, longest)) {
    if (const auto byte = static_cast<unsigned char>(c); byte >= ' ' && byte <= '~') {
      shown += c;
    } else {
      ((shown += "\\x") += digits[byte / 16U]) += digits[byte % 16U];
    }
  }
  return shown += text.size() > longest ? "..." : "";
}

/// A piece of a file for a message.
[[gnu::noinline]] inline std::string quoted(std::string_view text) {
  constexpr std::size_t longest = 40;
  return '\'' + printable(text, longest) + '\'';
}

inline void append_utf8(std::string& text, std::uint32_t code) {
  if (code < 0x80) {
    text += static_cast<char>(code);
    return;
  }
  const unsigned trailing = 1U + (code >= 0x800 ? 1U : 0U) + (code >= 0x10000 ? 1U : 0U);
  text += static_cast<char>((0xFF80U >> trailing) | (code >> (6 * trailing)));
  for (unsigned i = trailing; i-- > 0;) {
    text += static_cast<char>(0x80U | ((code >> (6 * i)) & 0x3FU));
  }
}

inline bool is_utf8(std::string_view text) {
  for (std::size_t i = 0; i < text.size();) {
    const auto lead = static_cast<unsigned char>(text[i++]);
    const unsigned trailing =
        lead < 0x80 ? 0 : 1U + (lead >= 0xE0 ? 1U : 0U) + (lead >= 0xF0 ? 1U : 0U);
    std::uint32_t code = lead & (0x3FU >> trailing);
    for (unsigned more = 0; more < trailing; ++more, ++i) {
      if (i == text.size() || (static_cast<unsigned char>(text[i]) & 0xC0U) != 0x80) {
        return false;
      }
      code = code << 6U | (static_cast<unsigned char>(text[i]) & 0x3FU);
    }
    constexpr std::array<std::uint32_t, 4> least{0, 0x80, 0x800, 0x10000};
    if (trailing != 0 && (lead < 0xC2 || lead > 0xF4 || code < least.at(trailing) ||
                          code > 0x10FFFF || (code >= 0xD800 && code < 0xE000))) {
      return false;
    }
  }
  return true;
}

/// No two bytes give one character, so labels in another code page at least stay apart.
inline std::string from_windows_1252(std::string_view text) {
  constexpr std::array<std::uint16_t, 32> first_high{
      0x20AC, 0x81,   0x201A, 0x192,  0x201E, 0x2026, 0x2020, 0x2021, 0x2C6,  0x2030, 0x160,
      0x2039, 0x152,  0x8D,   0x17D,  0x8F,   0x90,   0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
      0x2013, 0x2014, 0x2DC,  0x2122, 0x161,  0x203A, 0x153,  0x9D,   0x17E,  0x178};
  std::string converted;
  for (const char c : text) {
    const auto byte = static_cast<unsigned char>(c);
    append_utf8(converted, byte >= 0x80 && byte < 0xA0 ? first_high.at(byte - 0x80U) : byte);
  }
  return converted;
}

} // namespace cliquary::detail
