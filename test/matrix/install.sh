#!/usr/bin/env bash
# Installs the other tools and engines that the matrix and the benchmark use.
set -euo pipefail
cd "$(dirname "$0")"

npm ci

# The makers of Node and Valkey publish no build on npm, so these come from conda-forge.
programs="$PWD/.scratch/programs"
[ -x "$programs/bin/node" ] && [ -x "$programs/bin/valkey-server" ] && exit
if ! command -v micromamba >/dev/null; then
  echo "Install micromamba, or link Node 24's node and Valkey 9's valkey-server into $programs/bin." >&2
  exit 1
fi
micromamba create --yes --quiet --prefix "$programs" --override-channels --channel conda-forge nodejs=24 valkey-server=9
