// What the name of a column says of its role.
#pragma once

#include <cliquary/io/detail/text.hpp>

#include <cstddef>
#include <string>
#include <string_view>

namespace cliquary::detail {

/// Only its letters, in lower case.
inline std::string bare_name(std::string_view name) {
  std::string bare;
  for (const char c : name) {
    if (is_letter(c) || static_cast<unsigned char>(c) > 0x7F) {
      bare += lower_case(c);
    }
  }
  return bare;
}

/// Whether it ends in the word id, as `sample_id` and `movieId` do, and `lipid` does not.
inline bool ends_in_id(std::string_view name) {
  return name.size() > 2 && is_one_of(name.substr(name.size() - 2), "id") &&
         (!is_letter(name[name.size() - 3]) ||
          (name[name.size() - 2] == 'I' && name[name.size() - 3] >= 'a'));
}

/// As in `Source`, `node_1` or `userId`.
inline bool names_an_end(std::string_view name) {
  constexpr std::string_view stems =
      "source target from to src dst tgt dest destination origin start end head tail node vertex "
      "fromnode tonode sourcenode targetnode left right first second row col column id name label "
      "set element item user basket transaction order product customer patient attribute gene "
      "condition artist listener person protein sample subject sender receiver parent child "
      "friend neighbor neighbour follower author coauthor actor movie city word term document tag";
  const std::string bare = bare_name(name);
  const std::string_view whole = bare;
  return is_one_of(whole, stems) || ends_in_id(name) ||
         (whole.ends_with("id") && is_one_of(whole.substr(0, whole.size() - 2), stems)) ||
         ((whole.ends_with('a') || whole.ends_with('b')) &&
          is_one_of(whole.substr(0, whole.size() - 1), stems));
}

inline bool names_a_source(std::string_view name) {
  return is_one_of(bare_name(name),
                   "source from src sourceid fromid srcid sourcenode fromnode fromnodeid");
}

inline bool names_a_target(std::string_view name) {
  return is_one_of(bare_name(name), "target to dst targetid toid dstid targetnode tonode tonodeid");
}

/// Whether it is what a data frame calls its index when that has no name.
inline bool names_nothing(std::string_view name) {
  return name.empty() || name == "#" || name == "...1" || name.starts_with("Unnamed: ");
}

/// Whether the column tells its rows apart.
inline bool names_an_id(std::string_view name) {
  return names_nothing(name) || ends_in_id(name) ||
         is_one_of(bare_name(name), "id name label index idx point row rowid rowname rownames key "
                                    "no nr edge edgeid sample sampleid uid identifier");
}

inline bool names_a_weight(std::string_view name) {
  return is_one_of(name, "weight weights value distance cost score");
}

inline bool names_a_time(std::string_view name) {
  return is_one_of(bare_name(name), "timestamp date datetime year");
}

inline bool names_an_axis(std::string_view name) {
  return is_one_of(name, "x y z lat lon lng long latitude longitude");
}

/// What is left before its last digits.
inline std::string_view stem_of(std::string_view name) {
  return name.substr(0, name.find_last_not_of("0123456789") + 1);
}

/// As V1 and V2, or `gene_a` and `gene_b`.
inline bool are_twin_names(std::string_view first, std::string_view second) {
  if (first.size() < 2 || first.size() != second.size()) {
    return false;
  }
  const std::string_view stem = first.substr(0, first.size() - 1);
  const std::string ends{first.back(), second.back()};
  return second.starts_with(stem) && !is_digit(stem.back()) &&
         (is_one_of(ends, "01 12") || (stem.size() > 2 && is_one_of(ends, "ab ij xy uv")));
}

} // namespace cliquary::detail
