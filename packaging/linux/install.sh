#!/bin/sh
# Put the program in this folder on the applications menu, in "Open with" and on the PATH. It stays where it is.
#   ./install.sh            for this user, or for everyone when run by root (PREFIX chooses another place)
#   ./install.sh --remove   undo that; your work is not touched
set -eu

here=$(cd "$(dirname "$0")" && pwd)
if [ -n "${PREFIX:-}" ]; then
    bin=$PREFIX/bin data=$PREFIX/share
elif [ "$(id -u)" = 0 ]; then
    bin=/usr/local/bin data=/usr/local/share
else
    bin=$HOME/.local/bin data=${XDG_DATA_HOME:-$HOME/.local/share}
fi
entry=$data/applications/truchement.desktop
icon=$data/icons/hicolor/scalable/apps/truchement.svg
types=$data/mime/packages/truchement.xml

case ${1:-} in
"")
    mkdir -p "$bin" "${entry%/*}" "${icon%/*}" "${types%/*}"
    ln -sf "$here/truchement" "$bin/truchement"
    cp "$here/truchement.svg" "$icon"
    cp "$here/truchement-types.xml" "$types"
    # Inside quotes, a desktop entry wants these characters escaped twice, and % doubled.
    program=$(printf '%s' "$here/truchement" | sed 's/\\/\\\\\\\\/g; s/["`$]/\\\\&/g; s/%/%%/g')
    { grep -v '^Exec=' "$here/truchement.desktop"; printf 'Exec="%s" %%f\n' "$program"; } >"$entry"
    echo "Truchement is on the applications menu, and its command is $bin/truchement"
    ;;
--remove)
    rm -f "$bin/truchement" "$entry" "$icon" "$types"
    echo "Truchement is off the menu. To finish, delete $here"
    ;;
*)
    echo "usage: $0 [--remove]" >&2
    exit 2
    ;;
esac

# A desktop that lacks these tools has no such caches to refresh.
update-mime-database "$data/mime" 2>/dev/null || true
update-desktop-database "$data/applications" 2>/dev/null || true
