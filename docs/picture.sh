#!/bin/sh
# Makes docs/explain.png. Run it in the repository, with tptp-bce, chromium and pngquant installed.
set -eu

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

tptp-bce explain examples/garden.p --html "$scratch/garden.html"
sed 's/<details id="clause:roses_2"/& open/' "$scratch/garden.html" > "$scratch/open.html"
chromium --headless --no-sandbox --hide-scrollbars --user-data-dir="$scratch/profile" \
    --window-size=1000,970 --screenshot="$scratch/page.png" "$scratch/open.html"
pngquant --force --output docs/explain.png 48 "$scratch/page.png"
