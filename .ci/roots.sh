# shellcheck shell=bash
# SPDX-License-Identifier: GPL-3.0-or-later
# Small Debian systems in folders, which are kept from run to run. Source it after tools/setup.sh.

# shellcheck disable=SC2034 # The scripts that source this one use it.
roots=${SKELSCALE_ROOTS:-/var/cache/skelscale}

# The name of this machine's release, such as bookworm.
own_release() { sed -n 's/^VERSION_CODENAME=//p' /etc/os-release; }

# make_root FOLDER RELEASE DEBOOTSTRAP-OPTION...
make_root() {
    install_packages bubblewrap debian-archive-keyring debootstrap || return
    [ ! -f "$1/.complete" ] || return 0
    mkdir -p "$1" && debootstrap --variant=minbase "${@:3}" "$2" "$1" >/dev/null &&
        touch "$1/.complete"
}

# in_root FOLDER [VARIABLE=VALUE]... COMMAND...: with the current folder at /src.
in_root() {
    bwrap --bind "$1" / --proc /proc --dev /dev --tmpfs /tmp --chmod 1777 /tmp \
        --ro-bind /etc/resolv.conf /etc/resolv.conf --ro-bind /etc/hosts /etc/hosts \
        --bind "$PWD" /src --chdir /src --die-with-parent \
        env -i HOME=/root LANG=C.UTF-8 PATH=/usr/sbin:/usr/bin "${@:2}"
}
