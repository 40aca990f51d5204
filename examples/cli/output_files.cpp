#include "output_files.hpp"

#include "cluster.hpp"
#include "process.hpp"

#include <cliquary/core/error.hpp>
#include <cliquary/lp/model_files.hpp>

#include <unistd.h>

#include <algorithm>
#include <filesystem>
#include <iostream>
#include <sstream>
#include <system_error>
#include <utility>

namespace cliquary::cli {

namespace {

namespace fs = std::filesystem;

[[noreturn]] void refuse(const std::string& path, const std::string& cause) {
  throw argument_error(path + ": cannot write it: " + cause);
}

/// Replacing such a file would lose what was printed, and what `>>` meant to keep.
std::ostream* standard_stream_to(const std::string& path) {
  if (is_open_as(STDOUT_FILENO, path)) {
    return &std::cout;
  }
  return is_open_as(STDERR_FILENO, path) ? &std::cerr : nullptr;
}

/// Whether two names lead to one file, or will once it is there.
bool same_place(const std::string& first, const std::string& second) {
  const auto whole = [](const std::string& path) {
    std::error_code failed;
    const fs::path place = fs::absolute(atomic_file::behind_links(path), failed);
    const fs::path canonical = fs::weakly_canonical(place, failed);
    return failed ? place : canonical;
  };
  std::error_code ignored;
  return (fs::is_regular_file(first, ignored) && fs::equivalent(first, second, ignored)) ||
         whole(first) == whole(second);
}

void check_writable(const std::string& path) {
  std::error_code ignored;
  if (fs::is_directory(path, ignored)) {
    refuse(path, "it is a directory");
  }
  if (atomic_file::can_replace(path)) {
    const output_file trial(path);
  } else if (access(path.c_str(), W_OK) != 0) { // Opening a pipe would wait for its reader.
    refuse(path, last_system_error());
  }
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
  if (!cluster::leads()) {
    return;
  }
  std::error_code ignored;
  std::vector<std::string> used{given.file};
  if (!other_input.empty()) {
    used.push_back(other_input);
  }
  const bool reads_standard_input = std::erase(used, "-") != 0;
  for (const std::string& path :
       {given.checkpoint, given.output, given.picture, given.rank_log, other_output}) {
    if (path.empty()) {
      continue;
    }
    if ((reads_standard_input && is_open_as(STDIN_FILENO, path)) ||
        std::ranges::any_of(used, [&](const auto& other) { return same_place(path, other); })) {
      refuse(path, "the command has another use for that file");
    }
    // A finished checkpoint is only read, and the solve tries any other before its search.
    if (path != given.checkpoint || !fs::is_regular_file(path, ignored)) {
      check_writable(path);
    }
    used.push_back(path);
    survive_closed_pipes(); // so that the files are still written
  }
}

output_file::output_file(std::string path)
    : path_(std::move(path)), stream_(standard_stream_to(path_)) {
  if (stream_ == nullptr) {
    file_.emplace(path_);
    check();
  }
}

void output_file::write(std::string_view bytes) {
  if (file_) {
    file_->write(bytes);
  } else {
    *stream_ << bytes;
  }
}

void output_file::commit() {
  if (file_) {
    file_->commit();
  } else {
    stream_->flush();
  }
  check();
}

void output_file::check() const {
  if (file_ ? !file_->failure().empty() : stream_->fail()) {
    refuse(path_, file_ ? file_->failure() : last_system_error());
  }
}

void write_file(const std::string& path, std::string_view bytes) {
  if (cluster::leads()) {
    output_file file(path);
    file.write(bytes);
    file.commit();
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
