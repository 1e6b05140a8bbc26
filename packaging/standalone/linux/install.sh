#!/bin/sh
# Gives this user a menu entry, the `refri` command and .refri files that open in Refri.
# The application stays in this folder. `install.sh --remove` undoes it all.
set -eu

here=$(cd "$(dirname "$0")" && pwd)
data=${XDG_DATA_HOME:-$HOME/.local/share}
link=$HOME/.local/bin/refri
entry=$data/applications/refri.desktop
mime=$data/mime/packages/refri.xml
svg=$data/icons/hicolor/scalable/apps/refri.svg
png=$data/icons/hicolor/256x256/apps/refri.png

# Another `refri`, such as one that pip installed, is left alone.
link_is_ours() { [ -d "$(dirname "$(readlink "$link" || echo /)")/_internal/refri_desktop" ]; }

case ${1:-} in
"")
    for file in "$link" "$entry" "$mime" "$svg" "$png"; do mkdir -p "$(dirname "$file")"; done
    cp "$here/desktop/refri.xml" "$mime"
    cp "$here/desktop/refri.svg" "$svg"
    cp "$here/desktop/refri.png" "$png"
    # A desktop entry escapes twice: once for the command line, and once for the file.
    program=$(printf '%s' "$here/refri" | sed 's/["`$\\]/\\&/g; s/\\/\\\\/g; s/%/%%/g')
    case $program in *[!A-Za-z0-9/._-]*) program="\"$program\"" ;; esac
    { grep -v '^Exec=' "$here/desktop/refri.desktop"; printf 'Exec=%s %%f\n' "$program"; } >"$entry"
    if [ ! -e "$link" ] || link_is_ours; then
        ln -sf "$here/refri" "$link"
    else
        echo "$link is another program's, and stays as it is."
    fi
    if ! command -v update-desktop-database >/dev/null; then # the entry's MimeType goes unread
        mkdir -p "${XDG_CONFIG_HOME:-$HOME/.config}"
        xdg-mime default refri.desktop application/x-refri 2>/dev/null || true
    fi
    outcome="Refri is in the applications menu. Run this again if you move $here."
    ;;
--remove)
    rm -f "$entry" "$mime" "$svg" "$png"
    if link_is_ours; then rm "$link"; fi
    outcome="Refri is out of the applications menu. You can delete $here."
    ;;
*)
    echo "usage: install.sh [--remove]" >&2
    exit 2
    ;;
esac

# Not every system has these tools.
update-mime-database "$data/mime" >/dev/null 2>&1 || true
update-desktop-database "$data/applications" >/dev/null 2>&1 || true
echo "$outcome"
