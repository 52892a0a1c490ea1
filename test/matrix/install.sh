#!/usr/bin/env bash
# Installs the other tools and engines that the matrix and the benchmark use.
set -euo pipefail
cd "$(dirname "$0")"

npm ci

# Node's makers publish no build on npm, so it comes from conda-forge.
node_24="$PWD/.scratch/node-24"
[ -x "$node_24/bin/node" ] && exit
if ! command -v micromamba >/dev/null; then
  echo "Node 24 is missing. Install micromamba, or link $node_24 to a folder that holds Node 24's bin/node." >&2
  exit 1
fi
micromamba create --yes --quiet --prefix "$node_24" --override-channels --channel conda-forge nodejs=24
