#include "input.hpp"

#include "cluster.hpp"
#include "gzip_buffer.hpp"
#include "report.hpp"

#include <cliquary/core/error.hpp>
#include <cliquary/io/vertex_weights.hpp>

#include <algorithm>
#include <concepts>
#include <cstdint>
#include <istream>
#include <limits>
#include <memory>
#include <new>
#include <string>
#include <utility>
#include <variant>
#include <vector>

namespace cliquary::cli {

namespace {

class reading {
public:
  explicit reading(const solve_arguments& given) : settings(given.reading) {
    settings.format = static_cast<file_format>(std::ranges::find(format_names, given.format) -
                                               format_names.begin());
    settings.warn = [this](const std::string& warning) { warnings_.push_back(warning); };
  }

  /// Returns `read(stream, name, settings)`.
  auto from(const std::string& path, auto read) {
    const std::string name = path == "-" ? "standard input" : path;
    try {
      const auto bytes = cluster::share([&] { return std::make_unique<gzip_buffer>(path, name); });
      std::istream in(bytes.get());
      in.exceptions(std::ios::badbit);
      auto content = read(in, name, settings);
      in.ignore(std::numeric_limits<std::streamsize>::max()); // Damage may show only at the end.
      cluster::check_others();
      return content;
    } catch (const std::bad_alloc&) {
      throw input_error(name + ": its content does not fit in memory");
    }
  }

  template <class Read>
  [[nodiscard]] Read warned(Read read) const {
    std::ranges::for_each(warnings_, print_warning);
    return read;
  }

  read_options settings;

private:
  std::vector<std::string> warnings_;
};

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
  reading files(given.solving);
  files.settings.ignore_weights = !given.weights.empty();
  labeled_graph read = files.from(given.solving.file, read_graph);
  if (given.weights == "mod200") {
    std::visit([&](auto& graph) { weigh_by_id(graph, read.names); }, read.graph);
  } else if (!given.weights_file().empty()) {
    read = files.from(given.weights,
                      [&](auto&... file) { return read_vertex_weights(std::move(read), file...); });
  }
  return files.warned(std::move(read));
}

labeled_weights read_weights_file(const solve_arguments& given, content meant) {
  reading file(given);
  return file.warned(
      file.from(given.file, [&](std::istream& in, const auto& name, const auto& settings) {
        return read_weights(in, name, meant, settings);
      }));
}

labeled_points read_points_file(const solve_arguments& given) {
  reading file(given);
  return file.warned(file.from(given.file, read_points));
}

labeled_family read_family_file(const solve_arguments& given, file_format usual) {
  reading file(given);
  return file.warned(
      file.from(given.file, [&](std::istream& in, const auto& name, const auto& settings) {
        detail::graph_text text(in, name, settings);
        return detail::read_family(text, usual);
      }));
}

} // namespace cliquary::cli
