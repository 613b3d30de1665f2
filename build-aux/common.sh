# shellcheck shell=bash
# What the scripts in this folder share. Sourcing it moves to the top of the source tree.

cd "$(dirname "${BASH_SOURCE[0]}")/.." || exit 1

# These are read by the scripts that source this file.
# shellcheck disable=SC2034
{
  build_packages=(gcc libc6-dev meson ninja-build pkgconf gettext libgtk-4-dev libadwaita-1-dev
    libjson-glib-dev adwaita-icon-theme librsvg2-common fonts-cantarell hwdata shared-mime-info
    libpoppler-glib-dev poppler-data)
  window_packages=(xvfb xauth xdotool xclip dbus dbus-x11)
  test_packages=("${build_packages[@]}" "${window_packages[@]}" python3 python3-jsonschema
    python3-pyatspi at-spi2-core edid-decode device-tree-compiler poppler-utils xxd bsdextrautils
    iverilog desktop-file-utils appstream locales weston groff-base libglib2.0-bin)
}

is_debian_12() {
  grep -qx 'ID=debian' /etc/os-release 2>/dev/null && grep -qx 'VERSION_ID="12"' /etc/os-release
}

# Names what the build lacks on a system whose packages we do not know.
name_missing() {
  local missing=() tool module
  for tool in cc meson ninja pkg-config msgfmt; do
    command -v "$tool" >/dev/null || missing+=("$tool")
  done
  for module in 'gtk4 >= 4.8' 'libadwaita-1 >= 1.2' 'json-glib-1.0 >= 1.6' 'cairo >= 1.16' \
    'poppler-glib >= 22.12'; do
    pkg-config --exists "$module" 2>/dev/null || missing+=("the development files of $module")
  done
  if ((${#missing[@]})); then
    printf 'Missing: %s\n' "${missing[@]}" >&2
    exit 1
  fi
}

# need PACKAGE...: installs those that a Debian 12 system lacks.
need() {
  local missing=() as_root=() package
  if ! is_debian_12; then
    name_missing
    return
  fi
  for package in "$@"; do
    [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed* ]] ||
      missing+=("$package")
  done
  ((${#missing[@]})) || return 0

  if ((EUID != 0)); then
    as_root=(sudo)
    if ! command -v sudo >/dev/null; then
      echo "There is no sudo. As root, run: apt-get install ${missing[*]}" >&2
      exit 1
    fi
  fi
  echo "Installing${as_root[*]:+ through sudo}: ${missing[*]}" >&2
  "${as_root[@]}" apt-get update -qq
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null
}

# configure FOLDER [MESON OPTION...]: sets a build folder up, once.
configure() {
  [[ -f $1/build.ninja ]] || meson setup "$@"
}

# await WHAT COMMAND...: gives the command half a minute to succeed, then calls the script's fail.
await() {
  local deadline=$((SECONDS + 30))
  until "${@:2}" &>/dev/null; do
    ((SECONDS < deadline)) || fail "$1"
    sleep 0.2
  done
}

# The mirror of the running release, from apt's own configuration.
debian_mirror() {
  # shellcheck disable=SC2016
  apt-get indextargets --format '$(REPO_URI)' 'Release: bookworm' 'Created-By: Packages' | head -n 1
}
