// Writes a linear model for other solvers to read. docs/lp.md describes what the files hold.
#pragma once

#include <cliquary/core/detail/algorithms.hpp>
#include <cliquary/core/detail/light_vector.hpp>
#include <cliquary/lp/detail/file_model.hpp>
#include <cliquary/lp/linear_model.hpp>

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <ostream>
#include <string>
#include <utility>

namespace cliquary::lp {

/// How a file states the model. `minimize` negates the objective, and so the optimum.
enum class sense : std::uint8_t { maximize, minimize };

namespace detail {

/// One statement of an LP file, over as many lines as it needs.
class lp_statement {
public:
  explicit lp_statement(std::ostream& out) : out_(&out) {}

  void add(const std::string& words) {
    if (!line_.empty() && line_.size() + words.size() >= width) {
      write_line(*out_, std::exchange(line_, "  "));
    }
    line_.append(" ").append(words);
  }

  void add_term(double coefficient, const std::string& name) {
    add((coefficient < 0 ? "- " : "+ ") + to_text(std::abs(coefficient)) + ' ' + name);
  }

  void finish() { write_line(*out_, std::exchange(line_, "")); }

private:
  static constexpr std::size_t width = 100;

  std::ostream* out_;
  std::string line_;
};

inline void write_lp_row(std::ostream& out, const file_model& model, const file_row& written) {
  lp_statement statement(out);
  statement.add(written.name + ':');
  for (const auto& [j, coefficient] : written.terms) {
    statement.add_term(coefficient, model.columns[j].name);
  }
  if (written.terms.empty()) {
    statement.add_term(0, model.columns.front().name);
  }
  switch (written.relation) {
  case 'L': statement.add("<= " + to_text(written.side)); break;
  case 'G': statement.add(">= " + to_text(written.side)); break;
  default: statement.add("= " + to_text(written.side));
  }
  statement.finish();
}

inline void write_mps_entry(std::ostream& out, const std::string& first, const std::string& second,
                            double value) {
  write_line(out, ' ' + first + ' ' + second + ' ' + to_text(value));
}

inline void write_mps_columns(std::ostream& out, const file_model& model) {
  detail::light_vector<detail::light_vector<std::pair<const file_row*, double>>> entries(
      model.columns.size());
  for (const file_row& each : model.rows) {
    for (const auto& [j, coefficient] : each.terms) {
      entries[j].emplace_back(&each, coefficient);
    }
  }
  bool among_integers = false;
  const auto mark = [&](bool integer) {
    if (std::exchange(among_integers, integer) != integer) {
      write_line(out, integer ? " MARKER 'MARKER' 'INTORG'" : " MARKER 'MARKER' 'INTEND'");
    }
  };
  for (std::size_t j = 0; j < model.columns.size(); ++j) {
    const column& each = model.columns[j];
    mark(each.integer);
    write_mps_entry(out, each.name, "obj", each.objective);
    for (const auto& [holder, coefficient] : entries[j]) {
      write_mps_entry(out, each.name, holder->name, coefficient);
    }
  }
  mark(false);
}

} // namespace detail

/// Writes the CPLEX LP format. Throws `argument_error`, before it writes, if a number is not finite
/// where it must be or a term has no column. The stream's state tells whether writing worked.
inline void write_lp(std::ostream& out, const linear_model& model,
                     sense direction = sense::maximize) {
  using detail::to_text;
  using detail::write_line;
  const detail::file_model file(model, direction == sense::minimize);

  write_line(out, direction == sense::minimize ? "Minimize" : "Maximize");
  detail::lp_statement statement(out);
  statement.add("obj:");
  for (const column& each : file.columns) { // Zeros too: readers number the columns as they come.
    statement.add_term(each.objective, each.name);
  }
  statement.finish();

  write_line(out, "Subject To");
  for (const detail::file_row& each : file.rows) {
    detail::write_lp_row(out, file, each);
  }

  write_line(out, "Bounds");
  for (const column& each : file.columns) {
    write_line(out, ' ' + to_text(each.lower) + " <= " + each.name + " <= " + to_text(each.upper));
  }

  if (cliquary::detail::algo::any_of(file.columns, &column::integer)) {
    write_line(out, "Generals");
    for (const column& each : file.columns) {
      if (each.integer) {
        statement.add(each.name);
      }
    }
    statement.finish();
  }
  write_line(out, "End");
}

/// Writes the free MPS format, with the errors of `write_lp`. Maximizing is stated in an OBJSENSE
/// section, which Cbc 2.10 ignores: give it `-max`, or write with `sense::minimize`.
inline void write_mps(std::ostream& out, const linear_model& model,
                      sense direction = sense::maximize) {
  using detail::write_line;
  const detail::file_model file(model, direction == sense::minimize);

  write_line(out, "NAME cliquary FREE");
  if (direction == sense::maximize) {
    write_line(out, "OBJSENSE\n    MAX");
  }

  write_line(out, "ROWS\n N obj");
  for (const detail::file_row& each : file.rows) {
    write_line(out, std::string{' ', each.relation, ' '} + each.name);
  }

  write_line(out, "COLUMNS");
  detail::write_mps_columns(out, file);

  write_line(out, "RHS");
  for (const detail::file_row& each : file.rows) {
    if (each.side != 0) {
      detail::write_mps_entry(out, "RHS", each.name, each.side);
    }
  }

  write_line(out, "BOUNDS");
  for (const column& each : file.columns) {
    detail::write_mps_entry(out, "LO BND", each.name, each.lower);
    detail::write_mps_entry(out, "UP BND", each.name, each.upper);
  }
  write_line(out, "ENDATA");
}

} // namespace cliquary::lp
