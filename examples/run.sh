#!/usr/bin/env bash
# Installs what is missing, builds the program and runs it: with the given arguments, or else on a
# bundled graph. Only the program writes to standard output.
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
source "$root/cmake/dependencies.sh"

install_packages "${program_packages[@]}" </dev/null
(cd "$root" && build_preset program </dev/null)

if (($# == 0)); then
  set -- clique "$root/examples/data/random-150.clq"
fi
exec "$root/build/program/cliquary" "$@"
