#include "input.hpp"

#include "cluster.hpp"
#include "gzip_buffer.hpp"
#include "markup.hpp"
#include "report.hpp"

#include <cliquary/core/error.hpp>
#include <cliquary/io/points.hpp>
#include <cliquary/io/read.hpp>
#include <cliquary/io/set_files.hpp>
#include <cliquary/io/vertex_weights.hpp>

#include <utf8proc.h>

#include <algorithm>
#include <cstdlib>
#include <istream>
#include <limits>
#include <memory>
#include <new>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

namespace cliquary::cli {

namespace {

/// Unicode's normal form C.
std::string composed(std::string_view label) {
  utf8proc_uint8_t* made = nullptr;
  const utf8proc_ssize_t length =
      utf8proc_map(reinterpret_cast<const utf8proc_uint8_t*>(label.data()),
                   static_cast<utf8proc_ssize_t>(label.size()), &made,
                   static_cast<utf8proc_option_t>(UTF8PROC_STABLE | UTF8PROC_COMPOSE));
  const std::unique_ptr<utf8proc_uint8_t, void (*)(void*)> owned(
      made, [](void* bytes) { std::free(bytes); });
  if (length == UTF8PROC_ERROR_NOMEM) {
    throw std::bad_alloc();
  }
  return length < 0
             ? std::string(label)
             : std::string(reinterpret_cast<const char*>(made), static_cast<std::size_t>(length));
}

read_options settings_of(const solve_arguments& given) {
  read_options settings = given.reading;
  settings.format = static_cast<file_format>(
      std::find(format_names.begin(), format_names.end(), given.format) - format_names.begin());
  settings.normalize = composed;
  settings.parse_markup = parse_markup;
  return settings;
}

/// Returns `read(stream, name)`.
auto from_file(const std::string& path, auto read) {
  const std::string name = path == "-" ? "standard input" : path;
  try {
    const auto bytes = cluster::share([&] { return std::make_unique<gzip_buffer>(path, name); });
    std::istream in(bytes.get());
    in.exceptions(std::ios::badbit);
    auto content = read(in, name);
    in.ignore(std::numeric_limits<std::streamsize>::max()); // Damage may show only at the end.
    cluster::check_others();
    return content;
  } catch (const std::bad_alloc&) {
    throw input_error(name + ": its content does not fit in memory");
  }
}

void account_for(const solve_arguments& given, const input_account& account) {
  for (const std::string& warning : account.warnings) {
    print_warning(warning);
  }
  given.accounts.push_back(account);
}

/// Returns `read(stream, name, settings)` of the command's file.
auto read_only_file(const solve_arguments& given, auto read) {
  auto content = from_file(given.file, [&](std::istream& in, const std::string& name) {
    return read(in, name, settings_of(given));
  });
  account_for(given, content.input);
  return content;
}

/// Takes the columns that are meant for a file of weights out of the settings of its graph.
read_options settings_of_weights(read_options& of_graph) {
  read_options own{.header = of_graph.header,
                   .max_vertices = of_graph.max_vertices,
                   .comments = of_graph.comments,
                   .missing_weight = of_graph.missing_weight,
                   .max_bytes = of_graph.max_bytes,
                   .normalize = composed};
  for (const std::string& entry : std::exchange(of_graph.columns, {})) {
    if (entry.starts_with("vertex=") || entry.starts_with("vertex-weight=")) {
      own.columns.push_back((entry.starts_with("vertex=") ? "label" : "weight") +
                            entry.substr(entry.find('=')));
    } else {
      of_graph.columns.push_back(entry);
    }
  }
  return own;
}

template <class Graph>
void weigh_by_id(Graph& graph, const labels& names) {
  if (!names.numeric()) {
    throw argument_error("--weights mod200 needs vertices that are numbers, and these have names");
  }
  for (vertex v = 0; v < graph.size(); ++v) {
    graph.set_weight(v, static_cast<typename Graph::weight_type>(std::stoull(names[v]) % 200 + 1));
  }
}

} // namespace

labeled_graph read_graph_file(const clique_arguments& given) {
  if (given.solving.file == "-" && given.weights == "-") {
    throw argument_error("the graph and its weights cannot both come from standard input");
  }
  read_options settings = settings_of(given.solving);
  settings.ignore_weights = !given.weights.empty();
  const read_options of_weights =
      given.weights_file().empty() ? read_options() : settings_of_weights(settings);
  labeled_graph read =
      from_file(given.solving.file, [&](std::istream& in, const std::string& name) {
        return read_graph(in, name, settings);
      });
  if (settings.ignore_weights) {
    read.input.notes.emplace_back(
        "--weights replaces any weights that the file gives its vertices");
  }
  if (given.weights == "mod200") {
    std::visit([&](auto& graph) { weigh_by_id(graph, read.names); }, read.graph);
  } else if (!given.weights_file().empty()) {
    read = from_file(given.weights, [&](std::istream& in, const std::string& name) {
      return read_vertex_weights(std::move(read), in, name, of_weights);
    });
  }
  account_for(given.solving, read.input);
  if (read.weights_input) {
    account_for(given.solving, *read.weights_input);
  }
  return read;
}

labeled_weights read_weights_file(const solve_arguments& given, content meant) {
  return read_only_file(
      given, [&](std::istream& in, const std::string& name, const read_options& settings) {
        return read_weights(in, name, meant, settings);
      });
}

labeled_points read_points_file(const solve_arguments& given) {
  return read_only_file(given, read_points);
}

labeled_family read_family_file(const solve_arguments& given, file_format usual) {
  return read_only_file(given, usual == file_format::pairs ? read_bipartite : read_set_family);
}

} // namespace cliquary::cli
