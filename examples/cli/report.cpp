#include "report.hpp"

#include "account_text.hpp"
#include "output_files.hpp"

#include <nlohmann/json.hpp>

#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <iomanip>
#include <iostream>
#include <sstream>
#include <string_view>
#include <utility>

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
  case status::out_of_memory: return "memory ran out, not proven best";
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

std::string json_of(const labels& names, item index) {
  return names.numeric() ? names[index] : json_string(names[index]);
}

/// As text, since a tree of millions of items would hold up the end of a run.
std::string as_json(const std::vector<item>& items, const labels& names) {
  std::string list = "[";
  for (const item each : items) {
    (list += json_of(names, each)) += ',';
  }
  list.resize(list.size() - (items.empty() ? 0 : 1));
  return list += ']';
}

void print_items(const char* title, const std::vector<item>& items, const labels& names) {
  std::string line = title;
  for (const item each : items) {
    (line += ' ') += names.numeric() ? names[each] : for_a_person(json_of(names, each));
  }
  std::cout << line << '\n';
}

template <concepts::weight Value>
std::string as_json(const result<Value>& found, concepts::weight auto bound, const labels& names,
                    const extras& more, const solve_arguments& given) {
  ordered_json object;
  object["status"] = to_string(found.status);
  object["value"] = found.has_solution ? ordered_json(found.value) : ordered_json();
  object["bound"] = is_finite(bound) ? ordered_json(bound) : ordered_json();
  std::string text = std::exchange(object, {}).dump();
  text.back() = ',';
  text += "\"solution\":" + as_json(found.solution, names);
  if (more.common) {
    text += ",\"common\":" + as_json(*more.common, *more.common_names);
  }
  if (more.removed) {
    object["removed"] = {{"sets", more.removed->first}, {"elements", more.removed->second}};
  }
  if (more.listed != nullptr) {
    object["count"] = more.listed->count();
  }
  object["nodes"] = found.nodes;
  object["seconds"] = found.seconds;
  (text += ',') += object.dump().substr(1);
  text.back() = ',';
  return std::move(text) + "\"input\":" + account_json(given.accounts) + "}\n";
}

template <concepts::weight Value>
void print_summary(const result<Value>& found, concepts::weight auto bound, const labels& names,
                   const extras& more) {
  const bool complete = more.listed != nullptr && found.status == status::optimal;
  std::cout << std::setprecision(digits_for_a_person) << "status    " << to_string(found.status)
            << " (" << (complete ? "the list is complete" : explanation(found.status)) << ")\n";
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
    print_items("solution ", found.solution, names);
    if (more.common) {
      print_items("common   ", *more.common, *more.common_names);
    }
  }
  if (more.removed) {
    std::cout << "removed   " << more.removed->first << " sets and " << more.removed->second
              << " elements, without a search\n";
  }
  if (more.listed != nullptr) {
    std::cout << "count     " << more.listed->count() << '\n';
  }
  std::cout << "nodes     " << found.nodes << "\nseconds   " << std::fixed << std::setprecision(3)
            << found.seconds << '\n';
}

} // namespace

solution_list::solution_list(const solve_arguments& given, const labels& names, std::size_t items)
    : given_(given), names_(names), as_json_(items) {
  if (!given.output.empty()) {
    saved_.emplace(given.output);
  }
}

bool solution_list::add(std::span<const item> solution) {
  constexpr std::size_t piece = std::size_t{1} << 16U;
  json_ += count_++ == 0 ? "[" : ",[";
  for (const item each : solution) {
    std::string& label = as_json_[each];
    if (label.empty()) {
      label = json_of(names_, each);
    }
    (json_ += label) += ',';
    if (!given_.json) {
      (text_ += names_.numeric() ? label : for_a_person(label)) += ' ';
    }
  }
  const auto close = [&](std::string& list, char with) {
    list.resize(list.size() - (solution.empty() ? 0 : 1));
    list += with;
  };
  close(json_, ']');
  if (!given_.json) {
    close(text_, '\n');
  }
  if (json_.size() >= piece) {
    flush();
  }
  return std::cout.good();
}

void solution_list::flush() {
  std::cout << (given_.json ? json_ : text_);
  if (saved_) {
    saved_->write(json_);
  }
  json_.clear();
  text_.clear();
}

void solution_list::finish(const std::string& rest) {
  json_ += "]," + rest.substr(1);
  flush();
  if (saved_) {
    saved_->commit();
  }
}

template <concepts::weight Value>
void report_result(const result<Value>& found, const solve_arguments& given, const labels& names,
                   const extras& more) {
  const auto report = [&](auto bound) {
    const std::string json = as_json(found, bound, names, more, given);
    if (more.listed != nullptr) {
      more.listed->finish(json);
    } else if (given.json) {
      std::cout << json;
    }
    if (!given.json) {
      std::cout << account_lines(given.accounts);
      print_summary(found, bound, names, more);
    }
    if (more.listed == nullptr && !given.output.empty()) {
      write_file(given.output, json);
    }
  };
  if (!found.checkpoint_failure.empty()) {
    print_warning(given.checkpoint + ": " + found.checkpoint_failure + "; the one before is kept");
  }
  more.relaxed ? report(*more.relaxed) : report(found.bound);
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

template void report_result(const result<std::int64_t>&, const solve_arguments&, const labels&,
                            const extras&);
template void report_result(const result<double>&, const solve_arguments&, const labels&,
                            const extras&);
template void progress_display::show(const progress<std::int64_t>&);
template void progress_display::show(const progress<double>&);

} // namespace cliquary::cli
