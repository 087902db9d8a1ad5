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

# install_ripgrep FOLDER: puts ripgrep 15, which npm has and Debian has not yet, at FOLDER/rg.
install_ripgrep() {
  [ -e "$1/rg" ] && return
  command -v npm > /dev/null || install_packages npm
  npm install --silent --no-audit --no-fund --ignore-scripts --prefix "$1/ripgrep" @vscode/ripgrep@1.18.0 &&
    cp "$(find "$1/ripgrep" -type f -name rg | head -n 1)" "$1/rg"
}
