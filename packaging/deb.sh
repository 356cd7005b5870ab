#!/usr/bin/env bash
# deb.sh OUT.deb FILES.tar
#
# Makes a Debian package of the files, below /usr.
set -euo pipefail
umask 022

out=$(realpath -m "$1") files=$(realpath "$2")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

# Their code is in the command itself.
embedded=(libabsl-dev libdeflate-dev libhwy-dev librapidxml-dev libre2-dev libxxhash-dev libzstd-dev libstdc++6)

root=debian/xylem
mkdir -p "$root/DEBIAN" "$root/usr"
tar --extract --file="$files" --directory="$root/usr"
mv "$root/usr/share/zsh/"{site-functions,vendor-completions}
{
  echo "Xylem is under the Apache License 2.0: /usr/share/common-licenses/Apache-2.0."
  for package in "${embedded[@]}"; do
    printf '\nThe command has code of %s.\n\n' "$package"
    # Small system images leave these files out.
    cat "/usr/share/doc/$package/copyright" 2>/dev/null || echo "Its terms are in that package."
  done
} >"$root/usr/share/doc/xylem/copyright"

# dpkg-shlibdeps wants a source package around it.
printf 'Source: xylem\n\nPackage: xylem\nArchitecture: any\n' >debian/control
depends=$(dpkg-shlibdeps -O "$root/usr/bin/xylem")
# shellcheck disable=SC2016 # The variables are dpkg's.
sources=$(dpkg-query --show --showformat='${source:Package} (= ${source:Version}), ' "${embedded[@]}")
version=$("$root/usr/bin/xylem" --version | cut -d ' ' -f 2)

cat >"$root/DEBIAN/control" <<END
Package: xylem
Version: $version
Architecture: $(dpkg --print-architecture)
Maintainer: The Xylem project
Installed-Size: $(du -sk --apparent-size "$root/usr" | cut -f 1)
Depends: ${depends#shlibs:Depends=}
Built-Using: ${sources%, }
Section: text
Priority: optional
Description: XPath on XML of any size
 Xylem answers XPath 1.0 on XML that is too big for xmllint. It streams most
 queries, builds compressed, partitioned and indexed stores, and reads binary
 files such as BMP as if they were XML.
END
(cd "$root" && find usr -type f -print0 | sort -z | xargs -0 md5sum >DEBIAN/md5sums)
dpkg-deb --root-owner-group --build "$root" "$out" >/dev/null
