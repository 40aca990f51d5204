#include "report.hpp"

#include <nlohmann/json.hpp>

#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <iomanip>
#include <iostream>
#include <sstream>
#include <string_view>

namespace cliquary::cli {

namespace {

constexpr std::string_view clear_line = "\r\x1B[K";
constexpr int digits_for_a_person = 12;

std::string_view explanation(status why) {
  switch (why) {
  case status::optimal: return "proven best";
  case status::infeasible: return "proven to have no solution that was asked for";
  case status::feasible: return "found by a heuristic, not proven best";
  case status::relaxed: return "the bound is the relaxation's, the value a heuristic's";
  default: return "stopped early, not proven best";
  }
}

/// Whether a bound says anything: the extremes stand for no bound, and for no solution.
template <concepts::weight Value>
bool is_finite(Value bound) {
  return bound > no_solution<Value> && bound < unbounded<Value>;
}

std::string gap(concepts::weight auto value, concepts::weight auto bound) {
  const auto low = static_cast<double>(value);
  const auto high = static_cast<double>(bound);
  const double scale = std::max(std::abs(low), std::abs(high));
  std::ostringstream text;
  text << std::fixed << std::setprecision(2)
       << (scale == 0 ? 0 : std::abs(high - low) / scale * 100) << '%';
  return text.str();
}

using nlohmann::ordered_json;

ordered_json as_json(const std::vector<item>& items, const labels* names) {
  ordered_json list = ordered_json::array();
  for (const item each : items) {
    const std::string name = names == nullptr ? std::to_string(each) : (*names)[each];
    list.push_back(names == nullptr || names->numeric() ? ordered_json(std::stoull(name))
                                                        : ordered_json(name));
  }
  return list;
}

std::string dumped(const ordered_json& value) {
  return value.dump(-1, ' ', false, ordered_json::error_handler_t::replace);
}

/// A label that is not one plain word is quoted, so that it stays text on a terminal.
void print_items(const char* title, const std::vector<item>& items, const labels* names) {
  std::cout << title;
  for (const ordered_json& each : as_json(items, names)) {
    const std::string text = dumped(each);
    const bool plain =
        each.is_string() && text.size() > 2 && text.find_first_of(" \\") == std::string::npos;
    std::cout << ' ' << (plain ? text.substr(1, text.size() - 2) : text);
  }
  std::cout << '\n';
}

template <concepts::weight Value>
void print_json(const result<Value>& found, concepts::weight auto bound, const extras& more) {
  ordered_json object;
  object["status"] = to_string(found.status);
  object["value"] = found.has_solution ? ordered_json(found.value) : ordered_json();
  object["bound"] = is_finite(bound) ? ordered_json(bound) : ordered_json();
  object["solution"] = as_json(found.solution, more.names);
  if (more.common) {
    object["common"] = as_json(more.common->items, more.common->names);
  }
  if (more.removed) {
    object["removed"] = {{"sets", more.removed->first}, {"elements", more.removed->second}};
  }
  object["nodes"] = found.nodes;
  object["seconds"] = found.seconds;
  std::cout << dumped(object) << '\n';
}

template <concepts::weight Value>
void print_summary(const result<Value>& found, concepts::weight auto bound, const extras& more) {
  std::cout << std::setprecision(digits_for_a_person) << "status    " << to_string(found.status)
            << " (" << explanation(found.status) << ")\n";
  if (found.has_solution) {
    std::cout << "value     " << found.value << '\n';
  }
  if (is_finite(bound)) {
    const bool open = found.has_solution && found.status != status::optimal;
    std::cout << "bound     " << bound
              << (open ? " (gap " + gap(found.value, bound) + ")\n" : "\n");
  }
  if (found.has_solution) {
    std::cout << "size      " << found.solution.size() << '\n';
    print_items("solution ", found.solution, more.names);
    if (more.common) {
      print_items("common   ", more.common->items, more.common->names);
    }
  }
  if (more.removed) {
    std::cout << "removed   " << more.removed->first << " sets and " << more.removed->second
              << " elements, without a search\n";
  }
  std::cout << "nodes     " << found.nodes << "\nseconds   " << std::fixed << std::setprecision(3)
            << found.seconds << '\n';
}

} // namespace

template <concepts::weight Value>
void print_result(const result<Value>& found, bool json, std::optional<double> relaxed,
                  const extras& more) {
  const auto print = [&](auto bound) {
    json ? print_json(found, bound, more) : print_summary(found, bound, more);
  };
  relaxed ? print(*relaxed) : print(found.bound);
}

void print_warning(const std::string& message) {
  std::cerr << "cliquary: warning: " << message << '\n';
}

bool person_is_watching() { return isatty(STDERR_FILENO) != 0; }

progress_display::~progress_display() {
  if (shown_ && terminal_) {
    std::cerr << clear_line;
  }
}

template <concepts::weight Value>
void progress_display::show(const progress<Value>& state) {
  if (state.seconds < next_time_) {
    return;
  }
  next_time_ = state.seconds + (terminal_ ? 0.09 : 1);
  shown_ = true;
  std::ostringstream line;
  line << std::setprecision(digits_for_a_person) << (terminal_ ? clear_line : "");
  if (state.has_solution) {
    line << "best " << state.value << "  ";
  }
  if (is_finite(state.bound)) {
    line << "bound " << state.bound << "  ";
    if (state.has_solution) {
      line << "gap " << gap(state.value, state.bound) << "  ";
    }
  }
  line << "nodes " << state.nodes << "  time " << std::fixed << std::setprecision(1)
       << state.seconds << " s" << (terminal_ ? "" : "\n");
  std::cerr << line.str();
}

template void print_result(const result<std::int64_t>&, bool, std::optional<double>, const extras&);
template void print_result(const result<double>&, bool, std::optional<double>, const extras&);
template void progress_display::show(const progress<std::int64_t>&);
template void progress_display::show(const progress<double>&);

} // namespace cliquary::cli
