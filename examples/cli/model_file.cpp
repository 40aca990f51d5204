#include "model_file.hpp"

#include <cliquary/core/error.hpp>
#include <cliquary/lp/model_files.hpp>

#include <cerrno>
#include <fstream>
#include <string>
#include <system_error>

namespace cliquary::cli {

void write_model(const std::filesystem::path& path, const lp::linear_model& model, goal stated) {
  std::filesystem::path partial = path;
  partial += ".partial";
  std::ofstream out(partial);
  (path.extension() == ".lp" ? lp::write_lp : lp::write_mps)(
      out, model, stated == goal::minimize ? lp::sense::minimize : lp::sense::maximize);
  out.close();
  std::error_code failure(out ? 0 : errno, std::generic_category());
  if (out) {
    std::filesystem::rename(partial, path, failure);
  }
  if (failure || !out) {
    const std::string cause = failure.message();
    std::filesystem::remove(partial, failure);
    throw argument_error(path.string() + ": cannot write it: " + cause);
  }
}

} // namespace cliquary::cli
