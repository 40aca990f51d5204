// What the program prints: results on standard output, and the rest on standard error.
#pragma once

#include <cliquary/core/options.hpp>
#include <cliquary/core/result.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/io/labels.hpp>

#include <cstddef>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace cliquary::cli {

/// Items, and what the file calls them.
struct named_items {
  std::vector<item> items;
  const labels* names;
};

/// What some commands print beside the usual result.
struct extras {
  const labels* names =
      nullptr; ///< Of the solution. Without them its items are printed as they are.
  std::optional<named_items> common{};
  std::optional<std::pair<std::size_t, std::size_t>> removed{}; ///< Sets and elements.
};

/// The bound of a relaxation, which is real whatever the weights are, takes the place of the
/// result's.
template <concepts::weight Value>
void print_result(const result<Value>& found, bool json, std::optional<double> relaxed = {},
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
