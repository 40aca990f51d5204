// The account of what was read, for a person and as JSON.
#pragma once

#include <cliquary/io/input_account.hpp>

#include <string>
#include <vector>

namespace cliquary::cli {

/// A string of JSON. Bytes that are no UTF-8, as the name of a file may have, are replaced.
std::string json_string(const std::string& text);

/// A string of JSON that is not one plain word stays quoted, so that it is text on a terminal too.
std::string for_a_person(const std::string& json);

/// The first account is that of the instance, and a second that of its weights.
std::string account_lines(const std::vector<input_account>& accounts);
std::string account_json(const std::vector<input_account>& accounts);

} // namespace cliquary::cli
