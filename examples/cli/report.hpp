// What the program prints: results on standard output, and the rest on standard error.
#pragma once

#include "arguments.hpp"
#include "output_files.hpp"

#include <cliquary/core/item.hpp>
#include <cliquary/core/options.hpp>
#include <cliquary/core/result.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/io/labels.hpp>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

namespace cliquary::cli {

/// Prints solutions as they are found, so that memory does not grow with their number. The rest of
/// the result follows them.
class solution_list {
public:
  solution_list(const solve_arguments& given, const labels& names, std::size_t items);

  /// False once the output fails.
  bool add(std::span<const item> solution);

  [[nodiscard]] std::uint64_t count() const { return count_; }

  /// Ends the list, and the JSON object with `rest`.
  void finish(const std::string& rest);

private:
  void flush();

  const solve_arguments& given_;
  const labels& names_;
  std::vector<std::string> as_json_; // each made when it is first needed
  std::string json_ = "{\"solutions\":[";
  std::string text_;
  std::optional<output_file> saved_;
  std::uint64_t count_ = 0;
};

/// What some commands print beside the usual result.
struct extras {
  /// The bound of a relaxation, which is real whatever the weights are, in place of the result's.
  std::optional<double> relaxed{};

  std::optional<std::vector<item>> common{};
  const labels* common_names = nullptr;
  std::optional<std::pair<std::size_t, std::size_t>> removed{}; ///< Sets and elements.
  solution_list* listed = nullptr;
};

/// Prints a result, and saves it if that was asked for.
template <concepts::weight Value>
void report_result(const result<Value>& found, const solve_arguments& given, const labels& names,
                   const extras& more = {});

void print_warning(const std::string& message);

/// Whether standard error is a terminal.
bool person_is_watching();

/// Shows the state of a solve: on a terminal in one line that it rewrites, and elsewhere in a new
/// line each second. A solve that ends at once shows nothing.
class progress_display {
public:
  progress_display() = default;
  progress_display(const progress_display&) = delete;
  progress_display& operator=(const progress_display&) = delete;
  ~progress_display();

  template <concepts::weight Value>
  void show(const progress<Value>& state);

private:
  bool terminal_ = person_is_watching();
  bool shown_ = false;
  double next_time_ = 0.1;
};

} // namespace cliquary::cli
