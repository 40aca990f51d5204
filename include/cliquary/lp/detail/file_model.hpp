// A linear model in the terms that LP and MPS files share.
#pragma once

#include <cliquary/core/detail/light_vector.hpp>
#include <cliquary/lp/detail/checks.hpp>
#include <cliquary/lp/detail/file_names.hpp>
#include <cliquary/lp/detail/term_merger.hpp>
#include <cliquary/lp/linear_model.hpp>

#include <array>
#include <charconv>
#include <cmath>
#include <cstddef>
#include <ostream>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace cliquary::lp::detail {

using cliquary::detail::light_vector;

/// The shortest text that reads back as the same number, in any locale.
inline std::string to_text(double value) {
  std::array<char, 32> text{};
  const double without_negative_zero = value == 0 ? 0 : value;
  return {text.data(),
          std::to_chars(text.data(), text.data() + text.size(), without_negative_zero).ptr};
}

/// Unformatted, so that the stream's width and fill do not matter.
inline void write_line(std::ostream& out, std::string_view line) {
  out.write(line.data(), static_cast<std::streamsize>(line.size())).put('\n');
}

struct file_row {
  std::string name;
  std::vector<term> terms;
  char relation = 'E'; ///< As in MPS: E, L or G.
  double side = 0;
};

/// A row with two sides becomes two rows, because readers of LP files disagree on ranges and the
/// width that MPS stores would be rounded. A row with no side is left out. A model without columns
/// gets one that is fixed at 0, since neither format can do without.
struct file_model {
  std::vector<column> columns;
  light_vector<file_row> rows;

  file_model(const linear_model& model, bool negated) : columns(model.columns) {
    if (columns.empty()) {
      columns.push_back({.upper = 0});
    }
    const std::vector<std::string> names = file_names(columns);
    for (std::size_t j = 0; j < columns.size(); ++j) {
      check(columns[j]);
      columns[j].name = names[j];
      columns[j].objective *= negated ? -1 : 1;
    }
    term_merger merger(model.columns.size());
    for (std::size_t i = 0; i < model.rows.size(); ++i) {
      row merged = model.rows[i];
      merger.merge(merged.terms);
      check(merged, model.columns.size());
      add(merged, 'r' + std::to_string(i));
    }
  }

private:
  void add(const row& added, const std::string& name) {
    if (added.lower == added.upper) {
      rows.push_back({name, added.terms, 'E', added.lower});
      return;
    }
    const bool both = std::isfinite(added.lower) && std::isfinite(added.upper);
    if (std::isfinite(added.lower)) {
      rows.push_back({both ? name + "_lower" : name, added.terms, 'G', added.lower});
    }
    if (std::isfinite(added.upper)) {
      rows.push_back({both ? name + "_upper" : name, added.terms, 'L', added.upper});
    }
  }
};

} // namespace cliquary::lp::detail
