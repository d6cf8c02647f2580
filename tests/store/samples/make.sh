#!/bin/bash
# Keeps a small database and the data files of the built release, for later releases to open.
# Run it when a release is made, and never again for that version.
set -euo pipefail
here=$(dirname "$(readlink -f "$0")")
root=$here/../../..
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

# Exit status 1 is a FAIL or a REJECT.
lcmqa() {
    "$root/build/lcmqa" "$@" --db lcmqa.db || (($? == 1))
}

lcmqa test WG24064B --serial '序/1' --fixture virtual --procedure sample --operator Zoë
lcmqa reliability in '序/1' --stress esd
lcmqa reliability out '序/1' --stress esd
lcmqa lot open L1 --module WH1602B2 --size 2 --supplier Example --simulated
lcmqa test WH1602B2 --serial A --fixture virtual --lot L1
lcmqa test WH1602B2 --serial B --fixture virtual --lot L1 --inject idd=1.6
lcmqa lot close L1 --by Zoë
lcmqa lot dispose L1 return --by Zoë --reason "Too much current"
lcmqa runs --json >runs.json
lcmqa lot status L1 --json >lot.json
cp -r "$root/schema/data" data
version=$("$root/build/lcmqa" --version)
tar --owner=0 --group=0 --sort=name -czf "$here/${version/ /-}.tar.gz" -- *
