#!/usr/bin/env bash
# Compiles the tests of the kernels and of the reader for arm64, and runs them in
# an emulator. See docs/porting.md.
set -euo pipefail
cd "$(dirname "$0")/.."

# shellcheck source=tools/packages.sh
source tools/packages.sh

tests='//xmlcore/simd:kernels_test + //xmlcore/reader:reader_test'
libraries=(
  libabsl-dev libexpat1-dev libgmock-dev libgtest-dev libhwy-dev libisal-dev
  libisal2 libzstd-dev zlib1g-dev
)
home=$cache/arm64
root=$home/root
lib=$root/usr/lib/aarch64-linux-gnu

# With an apt state of its own, so that the machine's packages stay as they are.
unpack_libraries() {
  local package apt=(
    apt-get -qq -o APT::Architecture=arm64 -o APT::Architectures=arm64
    -o Dir::State="$home/apt" -o Dir::State::status=/dev/null
    -o Dir::Cache="$home/apt" -o APT::Sandbox::User="$(id -un)"
  )
  rm -rf "$home"
  mkdir -p "$home/apt/lists/partial"
  "${apt[@]}" update
  (cd "$home" && "${apt[@]}" download "${libraries[@]}")
  for package in "$home"/*.deb; do dpkg-deb --extract "$package" "$root.new"; done
  mv "$root.new" "$root"
}

install_packages "${build_packages[@]}" g++-aarch64-linux-gnu qemu-user
[[ -d $root ]] || unpack_libraries

sources=$(bazel query "filter('^//.*\.cc$', kind('source file', deps($tests)))" |
  sed 's|^//||; s|:|/|')

objects=$(mktemp -d)
trap 'rm -rf "$objects"' EXIT
read -ra flags <<<"${CXXFLAGS:-}"
# shellcheck disable=SC2016 # The inner shell expands them.
xargs -P "${JOBS:-$(nproc)}" -I{} \
  bash -c 'exec "${@:3}" -c "$2" -o "$1/${2//\//_}.o"' - "$objects" {} \
  aarch64-linux-gnu-g++ -std=c++20 -O1 -Wall -Wextra -Werror -ffp-contract=off \
  -I. "${flags[@]}" -isystem "$root/usr/include" <<<"$sources"

aarch64-linux-gnu-g++ -pthread -o "$objects/test" "$objects"/*.o -L"$lib" -lisal \
  -Wl,--start-group "$lib"/lib{gmock_main,gmock,gtest,expat,zstd,z}.a \
  "$lib"/libabsl_*.a -Wl,--end-group
qemu-aarch64 -L /usr/aarch64-linux-gnu -E LD_LIBRARY_PATH="$lib" "$objects/test" "$@"
