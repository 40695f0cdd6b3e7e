#!/bin/sh
# Installs the missing packages of the named groups of packages.txt, as root or through sudo.
# Where that cannot be done, it names them.
set -eu

wanted=""
for group in "$@"; do
  wanted="$wanted $(sed -n "s/^$group //p" "$(dirname "$0")/packages.txt" | tr '\n' ' ')"
done

if ! command -v dpkg-query >/dev/null || ! command -v apt-get >/dev/null; then
  echo "This is not a Debian system. If the build fails, install the equivalents of:$wanted" >&2
  exit 0
fi

missing=""
for package in $wanted; do
  dpkg-query -W -f '${Status}\n' "$package" 2>/dev/null | grep -q 'ok installed' || missing="$missing $package"
done
[ -n "$missing" ] || exit 0

if [ "$(id -u)" -eq 0 ]; then
  as_root=""
elif command -v sudo >/dev/null && sudo true; then
  as_root="sudo"
else
  echo "Packages are missing. As root, run: apt-get install$missing" >&2
  exit 1
fi
echo "Installing:$missing"
$as_root apt-get update -qq
# shellcheck disable=SC2086
$as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $missing
