# Installs Debian packages, for CI and for the benchmarks.

as_root() {
  if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

update_package_lists() {
  [ -n "${package_lists_updated:-}" ] || as_root apt-get -qq update
  package_lists_updated=1
}

install_packages() {
  local name missing=()
  for name in "$@"; do
    [ "$(dpkg-query -W -f '${db:Status-Status}' "$name" 2> /dev/null)" = installed ] || missing+=("$name")
  done
  [ ${#missing[@]} = 0 ] && return
  update_package_lists
  as_root env DEBIAN_FRONTEND=noninteractive \
    apt-get -qq -y -o DPkg::Lock::Timeout=600 --no-install-recommends install "${missing[@]}" > /dev/null
}

# install_ripgrep FOLDER: puts ripgrep 15, which conda-forge has and Debian has not yet, at FOLDER/rg.
install_ripgrep() {
  [ -e "$1/rg" ] && return
  mkdir -p "$1"
  if [[ $(rg --version 2> /dev/null) == "ripgrep 15."* ]]; then
    ln -s "$(command -v rg)" "$1/rg"
  elif command -v micromamba > /dev/null; then
    micromamba create -q -y -p "$(realpath "$1")/ripgrep" --override-channels -c conda-forge ripgrep=15.2.0 &&
      ln -s ripgrep/bin/rg "$1/rg"
  else
    echo "ripgrep 15 is needed. Put it on the PATH, or micromamba, which can install it." >&2
    return 1
  fi
}
