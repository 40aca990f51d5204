#include "account_text.hpp"

#include <nlohmann/json.hpp>

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace cliquary::cli {

namespace {

std::string separator_name(char separator) {
  switch (separator) {
  case ' ': return "blank";
  case '\t': return "tab";
  case ',': return "comma";
  case ';': return "semicolon";
  case '|': return "bar";
  default: return {separator};
  }
}

std::string owner_name(const input_column& column) {
  return column.of == input_column::place::edges ? "edge" : "vertex";
}

std::string column_text(const input_column& column) {
  std::string text =
      column.of == input_column::place::table ? std::to_string(column.first) : owner_name(column);
  text += column.last > column.first ? '-' + std::to_string(column.last) : "";
  text += column.name.empty() ? "" : ' ' + for_a_person(json_string(column.name));
  return (text += ": ") += column.role;
}

/// A long run of columns with one role is shown by its numbers alone.
std::string columns_text(const std::vector<input_column>& columns) {
  constexpr std::size_t longest_run = 8;
  std::string text;
  for (std::size_t first = 0, next = 1; first < columns.size(); first = next++) {
    while (next < columns.size() && columns[next].first != 0 &&
           columns[next].role == columns[first].role) {
      ++next;
    }
    next = next - first > longest_run ? next : first + 1;
    text += first == 0 ? "" : ", ";
    text += column_text(next == first + 1 ? columns[first]
                                          : input_column{.first = columns[first].first,
                                                         .last = columns[next - 1].last,
                                                         .role = columns[first].role});
  }
  return text;
}

/// Ends a list or an object of which each part ends in a comma.
void close_json(std::string& json, char with) {
  json.resize(json.size() - (json.back() == ',' ? 1 : 0));
  json += with;
}

void append_strings(std::string& json, const char* key, const std::vector<std::string>& texts) {
  ((json += ",\"") += key) += "\":[";
  for (const std::string& text : texts) {
    (json += json_string(text)) += ',';
  }
  close_json(json, ']');
}

/// Without its last brace.
std::string open_json(const input_account& account) {
  std::string json = "{\"format\":" + json_string(std::string(to_string(account.format)));
  (json += ",\"separator\":") +=
      account.separator == 0 ? "null" : json_string(separator_name(account.separator));
  json += account.header ? ",\"header\":true,\"columns\":[" : ",\"header\":false,\"columns\":[";
  for (const input_column& column : account.columns) {
    json += column.first == 0 ? "{\"of\":" + json_string(owner_name(column))
                              : "{\"column\":" + std::to_string(column.first);
    json += column.last > column.first ? ",\"through\":" + std::to_string(column.last) : "";
    (json += ",\"name\":") += column.name.empty() ? "null" : json_string(column.name);
    ((json += ",\"role\":\"") += column.role) += "\"},";
  }
  close_json(json, ']');
  json += ",\"counts\":{";
  for (const auto& [of, count] : account.counts) {
    json += '"';
    for (const char c : of) {
      json += c == ' ' ? '_' : c;
    }
    ((json += "\":") += std::to_string(count)) += ',';
  }
  close_json(json, '}');
  append_strings(json, "notes", account.notes);
  append_strings(json, "warnings", account.warnings);
  return json;
}

} // namespace

std::string json_string(const std::string& text) {
  return nlohmann::ordered_json(text).dump(-1, ' ', false,
                                           nlohmann::ordered_json::error_handler_t::replace);
}

std::string for_a_person(const std::string& json) {
  constexpr std::string_view digits = "0123456789abcdef";
  std::string shown;
  for (std::size_t i = 0; i < json.size(); ++i) {
    const bool high_control = json[i] == '\xC2' && static_cast<unsigned char>(json[i + 1]) < 0xA0;
    if (const auto byte = static_cast<unsigned char>(json[i += high_control ? 1 : 0]);
        high_control || byte == 0x7F) {
      ((shown += "\\u00") += digits[byte / 16U]) += digits[byte % 16U];
    } else {
      shown += json[i];
    }
  }
  const bool plain =
      shown.starts_with('"') && shown.size() > 2 && shown.find_first_of(" \\") == std::string::npos;
  return plain ? shown.substr(1, shown.size() - 2) : shown;
}

std::string account_lines(const std::vector<input_account>& accounts) {
  std::string text;
  for (const input_account& account : accounts) {
    (text += "input     ") += to_string(account.format);
    if (account.separator != 0) {
      ((text += ", separator ") += separator_name(account.separator)) +=
          account.header ? ", with a header" : ", no header";
    }
    if (!account.columns.empty()) {
      (text += "\ncolumns   ") += columns_text(account.columns);
    }
    for (const input_count& each : account.counts) {
      text += &each == account.counts.data() ? "\ncounts    " : ", ";
      ((text += each.of) += ' ') += std::to_string(each.count);
    }
    for (const std::string& note : account.notes) {
      (text += "\nnote      ") += note;
    }
    text += '\n';
  }
  return text;
}

std::string account_json(const std::vector<input_account>& accounts) {
  std::string json = open_json(accounts.at(0));
  if (accounts.size() > 1) {
    ((json += ",\"weights\":") += open_json(accounts[1])) += '}';
  }
  return json += '}';
}

} // namespace cliquary::cli
