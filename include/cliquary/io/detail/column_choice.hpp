// The columns or attributes that the options name.
#pragma once

#include <cliquary/io/detail/graph_text.hpp>
#include <cliquary/io/detail/text.hpp>

#include <string>
#include <string_view>
#include <vector>

namespace cliquary::detail {

class column_choice {
public:
  /// Refuses a role that is not among the `allowed` ones, which blanks part.
  column_choice(const graph_text& text, std::string_view allowed)
      : given_(text.settings().columns) {
    for (const std::string& entry : given_) {
      const std::string_view role = role_of(entry);
      if (role.empty()) {
        plain.emplace_back(trimmed(entry));
      } else if (!is_one_of(role, allowed)) {
        text.fail({"option columns: this file has no use for the role ", detail::quoted(role),
                   ", only for: ", allowed});
      }
    }
  }

  /// The column that is named for a role, or nothing.
  [[nodiscard]] std::string_view of(std::string_view role) const {
    for (const std::string& entry : given_) {
      if (same_but_for_case(role_of(entry), role)) {
        return trimmed(std::string_view(entry).substr(entry.find('=') + 1));
      }
    }
    return {};
  }

  std::vector<std::string> plain; ///< The entries without a role, whose order gives them one.

private:
  static std::string_view role_of(std::string_view entry) {
    const std::string_view role = trimmed(entry.substr(0, entry.find('=')));
    return contains(entry, '=') &&
                   is_one_of(role, "source target weight vertex-weight vertex label set element")
               ? role
               : std::string_view();
  }

  const std::vector<std::string>& given_;
};

} // namespace cliquary::detail
