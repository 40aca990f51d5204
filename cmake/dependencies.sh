# shellcheck shell=bash
# Shared by the project's scripts: installs packages, and builds a preset.

program_packages=(g++ cmake ninja-build libboost-dev libeigen3-dev libcli11-dev nlohmann-json3-dev
  zlib1g-dev libpugixml-dev libutf8proc-dev)
test_packages=("${program_packages[@]}" doctest-dev libbenchmark-dev git python3 python3-pip
  pkg-config coinor-libclp-dev coinor-cbc graphviz libopenmpi-dev openmpi-bin
  libcliquer-dev libigraph-dev)
llvm=19
lint_packages=("clang-$llvm" "clang-format-$llvm" "clang-tidy-$llvm" mypy libigraph-dev)
portability_packages=("clang-$llvm" "libc++-$llvm-dev" "libc++abi-$llvm-dev" libboost-dev libeigen3-dev
  doctest-dev python3 python3-pip)

zig_version=0.17.1
zig=build/ziglang/ziglang/zig

ruff_version=0.17.8
ruff=build/ruff/bin/ruff

highs_version=1.15.1
highs_prefix=build/highsbox/highsbox/highs_dist # The release preset looks here.

# Installs those of the given Debian packages that are missing. Where it cannot, it names them and
# lets the build go on, since they may be there by other means.
install_packages() {
  if ! command -v dpkg-query >/dev/null || ! command -v apt-get >/dev/null; then
    echo "This is not Debian or Ubuntu. If the build fails, install your system's equivalents of:" \
      "$*" >&2
    return
  fi
  local package missing=() as_root=()
  for package in "$@"; do
    if [[ $(dpkg-query -W -f='${db:Status-Status}\n' "$package" 2>/dev/null) != installed* ]]; then
      missing+=("$package")
    fi
  done
  ((${#missing[@]} > 0)) || return 0
  if ((EUID != 0)); then
    if ! command -v sudo >/dev/null; then
      echo "If the build fails, run as root: apt-get install ${missing[*]}" >&2
      return
    fi
    as_root=(sudo)
  fi
  echo "Installing ${missing[*]}" >&2
  "${as_root[@]}" apt-get update -qq >&2 || true
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2 ||
    echo "Could not install them. If the build fails, run as root: apt-get install ${missing[*]}" >&2
}

# Debian 12 has no HiGHS, so this unpacks a binary distribution of it under build/, if it can.
install_highs() {
  [[ ! -f $highs_prefix/include/highs/Highs.h ]] || return 0
  echo "Installing HiGHS $highs_version into build/highsbox" >&2
  python3 -m pip install --quiet --disable-pip-version-check --no-deps --only-binary :all: \
    --upgrade --target build/highsbox "highsbox==$highs_version" >&2 ||
    echo "Could not install it. Its adapter is tested only if CMake finds another HiGHS." >&2
}

# Zig's C++ compiler is Clang with the headers of other systems. This unpacks it under build/.
install_zig() {
  [[ ! -x $zig || $("$zig" version) != "$zig_version" ]] || return 0
  echo "Installing Zig $zig_version into build/ziglang" >&2
  python3 -m pip install --quiet --disable-pip-version-check --no-deps --only-binary :all: \
    --upgrade --target build/ziglang "ziglang==$zig_version" >&2
}

# Debian 12 has no ruff. This unpacks it under build/.
install_ruff() {
  [[ ! -x $ruff || $("$ruff" --version) != "ruff $ruff_version" ]] || return 0
  echo "Installing ruff $ruff_version into build/ruff" >&2
  python3 -m pip install --quiet --disable-pip-version-check --no-deps --only-binary :all: \
    --upgrade --target build/ruff "ruff==$ruff_version" >&2
}

# Builds a preset of the project in the current directory, with all output on standard error.
build_preset() {
  if [[ ! -f build/$1/build.ninja ]]; then
    cmake --preset "$1" >&2
  fi
  cmake --build --preset "$1" --parallel "$(getconf _NPROCESSORS_ONLN)" >&2
}
