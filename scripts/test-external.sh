#!/usr/bin/env bash
# Installs SCIP, CSDP, MOSEK's library, nauty and Redis where they are missing, and runs the tests that need them.
# Python packages go to the user's cache folder. Arguments are passed on to vitest.
set -euo pipefail
cd "$(dirname "$0")/.."

packages=(pyscipopt==6.3.0 mosek==11.2.9)
scip9_package=pyscipopt==5.6.0
cache="${XDG_CACHE_HOME:-$HOME/.cache}/cutwork"

debian_packages=()
command -v csdp >/dev/null || debian_packages+=(coinor-csdp)
command -v dreadnaut >/dev/null || debian_packages+=(nauty)
command -v redis-server >/dev/null || debian_packages+=(redis-server)
python3 -c 'import ensurepip' 2>/dev/null || debian_packages+=(python3-venv)
if ((${#debian_packages[@]})); then
  if ! command -v apt-get >/dev/null; then
    echo "Please install what Debian calls: ${debian_packages[*]}" >&2
    exit 1
  fi
  as_root=(env DEBIAN_FRONTEND=noninteractive)
  ((EUID == 0)) || as_root=(sudo "${as_root[@]}")
  "${as_root[@]}" apt-get update -qq
  "${as_root[@]}" apt-get install -qq -y --no-install-recommends "${debian_packages[@]}"
fi

# The stamp is written last, so an interrupted installation is repeated.
wanted="${packages[*]} $scip9_package $(python3 --version)"
if [[ "$(cat "$cache/installed" 2>/dev/null)" != "$wanted" ]]; then
  python3 -m venv --clear "$cache/venv"
  pip=("$cache/venv/bin/python" -m pip install --quiet --disable-pip-version-check --only-binary :all:)
  "${pip[@]}" "${packages[@]}"
  "${pip[@]}" --no-deps --target "$cache/venv/scip9" "$scip9_package"
  echo "$wanted" >"$cache/installed"
fi

export PATH="$cache/venv/bin:$PATH"
CUTWORK_SCIP9_LIBRARY="$(find "$cache/venv/scip9" -name 'libscip*' | head -n 1)"
export CUTWORK_SCIP9_LIBRARY CUTWORK_REQUIRE_EXTERNAL=1
npm run --silent build
npx vitest run test/external "$@"
