#!/bin/sh
# Put Holdings Editor in this user's application menu, and let MARC files open with it. Needs no administrator.
#   add-to-desktop.sh [PROGRAM]   default: the holdings-editor beside this script, else the one on the PATH
#   add-to-desktop.sh --remove
set -eu
here=$(cd "$(dirname "$0")" && pwd)
data=${XDG_DATA_HOME:-$HOME/.local/share}
entry=$data/applications/holdings-editor.desktop
icon=$data/icons/hicolor/scalable/apps/holdings-editor.svg
types=$data/mime/packages/holdings-editor.xml

if [ "${1:-}" = --remove ]; then
    rm -f "$entry" "$icon" "$types"
else
    program=${1:-$(PATH=$here:$PATH command -v holdings-editor || true)}
    if [ ! -f "$program" ] || [ ! -x "$program" ]; then
        echo "The program was not found. Give its path: $0 /path/to/holdings-editor" >&2
        exit 2
    fi
    program=$(cd "$(dirname "$program")" && pwd)/$(basename "$program")
    # The desktop entry's own quoting: backslashes are undone twice, and % starts a field code.
    quoted=$(printf %s "$program" | sed -e 's/["`$\\]/\\&/g' -e 's/\\/\\\\/g' -e 's/%/%%/g')
    picture=$here/holdings-editor.svg
    [ -f "$picture" ] || picture=$here/../../resources/icons/holdings-editor.svg
    install -D -m 644 "$picture" "$icon"
    install -D -m 644 "$here/holdings-editor.xml" "$types"
    mkdir -p "$data/applications"
    { grep -v '^Exec=' "$here/holdings-editor.desktop"; printf 'Exec="%s" %%F\n' "$quoted"; } >"$entry"
    echo "Holdings Editor is now in the application menu."
fi
if command -v update-mime-database >/dev/null && [ -d "$data/mime" ]; then update-mime-database "$data/mime"; fi
if command -v update-desktop-database >/dev/null && [ -d "$data/applications" ]; then
    update-desktop-database "$data/applications"
fi
