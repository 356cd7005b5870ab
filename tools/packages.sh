# shellcheck shell=bash disable=SC2034 # The scripts that source this use the lists.
# The Debian packages that Xylem needs, and their installation.

# shellcheck source=tools/programs.sh
source "$(dirname "${BASH_SOURCE[0]}")/programs.sh"

build_packages=(
  bazel-bootstrap g++ pkg-config libabsl-dev libdeflate-dev libhwy-dev
  libisal-dev librapidxml-dev libre2-dev libunistring-dev libxxhash-dev
  libzstd-dev
)

deb_packages=(dpkg-dev)
mpi_packages=(libopenmpi-dev openmpi-bin)

# For the other libraries, the tests and the experiments.
experiment_packages=(
  "${deb_packages[@]}" "${mpi_packages[@]}"
  fonts-dejavu-core git gnuplot-nox kanjidic-xml libbenchmark-dev libexpat1-dev
  libgmock-dev libpugixml-dev libxml2-dev libxml2-utils
  mame-data netpbm nlohmann-json3-dev postgresql-doc xz-utils zlib1g-dev zstd
)

cache=${XDG_CACHE_HOME:-$HOME/.cache}/xylem

is_installed() {
  # Any gnuplot will do, and gnuplot-nox would replace the user's.
  [[ $1 == gnuplot-nox ]] && command -v gnuplot >/dev/null && return
  dpkg-query --show --showformat='${db:Status-Status}\n' "$1" 2>/dev/null | grep -qx installed
}

# Writes only to standard error, and leaves standard input alone.
install_packages() {
  local package missing=() sudo=()
  if ! command -v apt-get >/dev/null; then
    echo "This is not Debian, so nothing is installed. Xylem needs the equivalents of: $*" >&2
    return
  fi

  for package; do
    is_installed "$package" || missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0

  if ((EUID != 0)); then
    if ! command -v sudo >/dev/null; then
      echo "As root, run: apt-get install ${missing[*]}" >&2
      return 1
    fi
    sudo=(sudo)
  fi
  echo "Installing ${missing[*]}" >&2
  "${sudo[@]}" apt-get update -qq </dev/null >&2
  "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "${missing[@]}" </dev/null >&2
}

# Installs Clang and its tools, and sets $clang to the end of their names. Call
# it after install_packages, so that apt knows what there is.
install_clang() {
  clang=$(clang_suffix)
  install_packages "clang$clang" "clang-format$clang" "clang-tidy$clang" "libclang-rt$clang-dev" "lld$clang"
}
