# shellcheck shell=bash
# SPDX-License-Identifier: GPL-3.0-or-later
# What tools/demo, tools/test and the other scripts share. Source it from the project's root.

say() { printf '\n== %s\n' "$*"; }
die() { printf '%s: %s\n' "${0##*/}" "$*" >&2; exit 1; }
has() { command -v "$1" >/dev/null; }

project_version() { sed -n "s/^  version: '\(.*\)',$/\1/p" meson.build; }

as_root() {
    if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

is_installed() {
    [ "$(dpkg-query -W -f '${db:Status-Status}\n' "$1" 2>/dev/null | head -n 1)" = installed ]
}

can_install() { [ "$(id -u)" = 0 ] || has sudo; }

update_index() {
    [ -z "${index_is_fresh:-}" ] || return 0
    # One unreachable source fails the update; installing tells whether that matters.
    as_root apt-get update -qq || true
    index_is_fresh=yes
}

# Installs those of the Debian packages that are missing; without apt, names them all.
install_packages() {
    if ! has apt-get; then
        say "This needs the following, by their Debian names: $*"
        return
    fi
    local name missing=()
    for name in "$@"; do
        is_installed "$name" || missing+=("$name")
    done
    [ "${#missing[@]}" -gt 0 ] || return 0
    can_install || die "ask an administrator to run: apt-get install ${missing[*]}"
    say "Installing ${missing[*]}"
    update_index
    as_root env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y -qq --no-install-recommends -o Dpkg::Use-Pty=0 "${missing[@]}"
}

# GIMP 3.0 has the first two names, and 3.2 the first and the last.
gimp3_console() {
    command -v gimp-console-3 || command -v gimp-console-3.0 || command -v gimp-console-3.2
}

only_gimp_is_flatpak() {
    ! has gimp-console && ! gimp3_console >/dev/null && ! has gimp-console-2.10 &&
        has flatpak && flatpak info org.gimp.GIMP >/dev/null 2>&1
}

# Sets `host` to 3 or 2: as SKELSCALE_GIMP says, else the GIMP that is or would be installed.
choose_host() {
    host=${SKELSCALE_GIMP:-}
    if [ "${host:-auto}" != auto ]; then
        return
    fi
    host=
    if gimp3_console >/dev/null; then
        host=3
    elif has gimp-console-2.10; then
        host=2
    elif has apt-get; then
        ! can_install || update_index
        host=$(LC_ALL=C apt-cache policy gimp | sed -n 's/^ *Candidate: \([23]\).*/\1/p')
    fi
    host=${host:-3}
}

install_build_packages() {
    install_packages gcc libc6-dev meson ninja-build pkg-config gettext libglib2.0-dev libpng-dev \
        libjpeg-dev libtiff-dev liblcms2-dev "$@"
}

# The optional libraries, for builds that must not go without them.
# shellcheck disable=SC2034 # the scripts that source this file use it
all_features=(-Djpeg=enabled -Dtiff=enabled -Dlcms=enabled)

# Installs all that building for GIMP takes, and the packages given.
install_host() {
    choose_host
    if [ "$host" = 3 ]; then
        install_build_packages libgimp-3.0-dev python3-markdown "$@"
    else
        install_build_packages libgimp2.0-dev python3-markdown "$@"
    fi
}

# configure FOLDER MESON-OPTION...
configure() {
    has meson || die "meson is not installed"
    if [ -f "$1/build.ninja" ]; then
        meson setup --reconfigure "$@"
    else
        meson setup "$@"
    fi
}

# Evaluates Script-Fu in the host, with no window.
script_fu() {
    local gimp
    if [ "$host" = 3 ]; then
        gimp=$(gimp3_console || echo gimp-console)
        "$gimp" -i -d -f --batch-interpreter=plug-in-script-fu-eval -b "$1" --quit </dev/null
    else
        gimp-console-2.10 -i -d -f -b "$1" -b '(gimp-quit 0)' </dev/null
    fi
}

# run_study NAME PACKAGE... -- ARGUMENT...: builds the program and runs tools/study/NAME.py in the
# folder that the calling script was started from.
run_study() {
    local script=$PWD/tools/study/$1.py program=$PWD/build/tools/skelscale packages=()
    while shift && [ "$1" != -- ]; do packages+=("$1"); done
    {
        install_build_packages "${packages[@]}"
        configure build
        meson compile -C build tools/skelscale:executable
    } >&2
    cd "$OLDPWD" || return
    # Debian's packages serve Debian's Python, which need not be the first on the path.
    PATH=/usr/bin:$PATH python3 -B "$script" --program "$program" "${@:2}"
}
