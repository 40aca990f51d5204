#include "output_files.hpp"

#include "cluster.hpp"

#include <cliquary/checkpoint/detail/atomic_file.hpp>
#include <cliquary/core/error.hpp>
#include <cliquary/lp/model_files.hpp>

#include <unistd.h>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <sstream>
#include <system_error>

namespace cliquary::cli {

namespace {

namespace fs = std::filesystem;

[[noreturn]] void refuse(const std::string& path, const std::string& cause) {
  throw argument_error(path + ": cannot write it: " + cause);
}

/// Graphviz gives a meaning to backslashes and to entities.
std::string as_dot_text(const std::string& text) {
  std::string escaped = "\"";
  for (const char c : text) {
    if (c == '"' || c == '\\') {
      escaped += {'\\', c};
    } else if (c == '&') {
      escaped += "&amp;";
    } else if (static_cast<unsigned char>(c) < ' ') {
      escaped += c == '\n' ? "\\n" : " ";
    } else {
      escaped += c;
    }
  }
  return escaped + '"';
}

} // namespace

void check_outputs(const solve_arguments& given, const std::string& other_input,
                   const std::string& other_output) {
  std::error_code ignored;
  std::vector<fs::path> used;
  for (const std::string& path : {given.file, other_input}) {
    used.push_back(fs::weakly_canonical(fs::absolute(path, ignored), ignored));
  }
  for (const std::string& path :
       {given.checkpoint, given.output, given.picture, given.rank_log, other_output}) {
    if (path.empty() || !cluster::leads()) {
      continue;
    }
    const fs::path whole = fs::weakly_canonical(fs::absolute(path, ignored), ignored);
    if (std::ranges::find(used, whole) != used.end()) {
      refuse(path, "the command has another use for that file");
    }
    if (fs::is_directory(whole, ignored)) {
      refuse(path, "it is a directory");
    }
    if (!fs::exists(path, ignored) && access(whole.parent_path().c_str(), W_OK) != 0) {
      refuse(path, detail::last_system_error());
    }
    used.push_back(whole);
  }
}

void write_file(const std::string& path, std::string_view bytes) {
  std::error_code ignored;
  if (!cluster::leads()) {
    return;
  }
  if (fs::is_other(path, ignored) ||
      fs::is_symlink(path, ignored)) { // which a rename would replace
    if (!(std::ofstream(path, std::ios::binary) << bytes).flush()) {
      refuse(path, detail::last_system_error());
    }
  } else if (const std::string cause = detail::write_atomically(path, bytes); !cause.empty()) {
    refuse(path, cause);
  }
}

void write_model(const std::string& path, const lp::linear_model& model, goal stated) {
  std::ostringstream out;
  (path.ends_with(".lp") ? lp::write_lp : lp::write_mps)(
      out, model, stated == goal::minimize ? lp::sense::minimize : lp::sense::maximize);
  write_file(path, out.view());
}

void picture::add_vertices(std::size_t count, const labels& names, std::span<const item> chosen,
                           const char* shape) {
  const std::size_t first = marked_.size();
  marked_.resize(first + count);
  for (const item each : chosen) {
    marked_[first + each] = true;
  }
  for (item own = 0; own < count; ++own) {
    lines_ += "  n" + std::to_string(first + own) + " [label=" + as_dot_text(names[own]) +
              ", shape=" + shape +
              (marked_[first + own] ? ", style=filled, fillcolor=gold];\n" : "];\n");
  }
}

void picture::add_edge(vertex u, vertex v, const std::optional<std::string>& weight, bool if_cut) {
  const bool marked = if_cut ? marked_[u] != marked_[v] : marked_[u] && marked_[v];
  lines_ += "  n" + std::to_string(u) + " -- n" + std::to_string(v) +
            (marked ? " [color=red, penwidth=2" : " [color=gray") +
            (weight ? ", label=" + as_dot_text(*weight) : "") + "];\n";
}

} // namespace cliquary::cli
