# shellcheck shell=bash disable=SC2034 # The scripts that source this use the lists.
# The Debian packages that Xylem needs, and their installation.

build_packages=(
  bazel-bootstrap g++ pkg-config libabsl-dev libdeflate-dev libhwy-dev
  libisal-dev librapidxml-dev libre2-dev libunistring-dev libxxhash-dev
  libzstd-dev
)

deb_packages=(dpkg-dev)

# For the other libraries, the tests and the experiments.
experiment_packages=(
  "${deb_packages[@]}"
  fonts-dejavu-core git gnuplot-nox kanjidic-xml libbenchmark-dev libexpat1-dev
  libgmock-dev libopenmpi-dev libpugixml-dev libxml2-dev libxml2-utils
  netpbm nlohmann-json3-dev openmpi-bin xz-utils zlib1g-dev zstd
)

lint_packages=(clang-format-16 clang-tidy-16 jq shellcheck)
fuzz_packages=(clang-16 libclang-rt-16-dev)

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
    command -v bazel >/dev/null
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
