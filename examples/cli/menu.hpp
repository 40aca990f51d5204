// The values of an option, each with what it stands for.
#pragma once

#include <cliquary/core/error.hpp>

#include <string>
#include <string_view>
#include <vector>

namespace cliquary::cli {

template <class Choice>
struct menu_entry {
  const char* name;
  Choice choice;
};

template <class Choice>
using menu = std::vector<menu_entry<Choice>>;

[[gnu::noinline]] inline void add_name(std::string& names, const char* name) {
  names.append(names.empty() ? "" : ", ").append(name);
}

template <class Choice>
std::string names_of(const menu<Choice>& choices) {
  std::string names;
  for (const auto& entry : choices) {
    add_name(names, entry.name);
  }
  return names;
}

[[noreturn]] inline void refuse_name(std::string_view option, const std::string& name,
                                     const std::string& names) {
  throw argument_error(std::string(option) + " " + name + " is not one of " + names);
}

template <class Choice>
Choice pick(const menu<Choice>& choices, std::string_view option, const std::string& name) {
  for (const auto& entry : choices) {
    if (entry.name == name) {
      return entry.choice;
    }
  }
  refuse_name(option, name, names_of(choices));
}

inline void check_built_in(bool built_in, const std::string& lp_solver) {
  if (!built_in) {
    throw argument_error("this program was built without --lp " + lp_solver +
                         "; docs/lp.md tells how to add it");
  }
}

} // namespace cliquary::cli
