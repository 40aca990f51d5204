// Saves a linear model, in the format that the name of its file says.
#pragma once

#include <cliquary/core/goal.hpp>
#include <cliquary/lp/linear_model.hpp>

#include <filesystem>

namespace cliquary::cli {

/// Leaves an earlier file of that name as it is until the new one is whole.
void write_model(const std::filesystem::path& path, const lp::linear_model& model, goal stated);

} // namespace cliquary::cli
