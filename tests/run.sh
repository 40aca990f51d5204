#!/usr/bin/env bash
# Installs what is missing, then builds and tests the given presets: by default the optimized build
# and the two sanitized ones.
set -euo pipefail

cd "$(dirname "${BASH_SOURCE[0]}")/.."
source cmake/dependencies.sh

install_packages "${test_packages[@]}"
install_highs

if (($# == 0)); then
  set -- release sanitize threads
fi
for preset in "$@"; do
  cmake --preset "$preset" >&2 # An earlier run may have found fewer LP solvers.
  build_preset "$preset"
  ctest --preset "$preset" --parallel "$(getconf _NPROCESSORS_ONLN)"
done
