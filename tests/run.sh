#!/usr/bin/env bash
# Installs what is missing, then builds and tests the given presets: by default the optimized build
# and the two sanitized ones.
set -euo pipefail

cd "$(dirname "${BASH_SOURCE[0]}")/.."
source cmake/dependencies.sh

install_packages "${test_packages[@]}"

if (($# == 0)); then
  set -- release sanitize threads
fi
for preset in "$@"; do
  if [[ $preset == release || $preset == sanitize ]]; then
    install_highs
    cmake --preset "$preset" >&2 # An earlier run may have found fewer LP solvers.
  fi
  build_preset "$preset"
  ctest --preset "$preset" --parallel "$(getconf _NPROCESSORS_ONLN)"
done
