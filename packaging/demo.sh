#!/bin/bash
# demo.sh BUILD-FOLDER FOLDER: a short day on the virtual bench, for `./run demo`.
# Every command is a real one, and the demo stops if one ends otherwise than it should.
set -euo pipefail

build=$(realpath "$1")
mkdir -p "$2"
cd "$2"
rm -rf demo.db demo.db-wal demo.db-shm demo.log openhtf
seed=0

# expect STATUS ARGUMENT...: runs lcmqa, and keeps its progress in the log.
expect() {
    local wanted=$1 status=0
    shift
    echo "\$ lcmqa ${*@Q}" >>demo.log
    "$build/lcmqa" "$@" --db demo.db 2>>demo.log || status=$?
    if ((status != wanted)); then
        tail -n 5 demo.log >&2
        echo "demo: lcmqa $* exited with $status, not $wanted; see $PWD/demo.log" >&2
        exit 1
    fi
}

# unit STATUS MODULE SERIAL [OPTION]...: tests a new unit.
unit() {
    seed=$((seed + 1))
    expect "$1" test "$2" --serial "$3" --fixture virtual --seed "$seed" --operator Demo "${@:4}"
}

# lot NAME SUPPLIER [FAULT]: every seventh unit has the fault.
lot() {
    local name=$1 supplier=$2 fault=${3:-} number status=0

    expect 0 lot open "$name" --module WH1602B2 --size 50 --supplier "$supplier" --simulated >>demo.log
    for number in {01..20}; do # the sample that the plan asks of 50
        if [[ -n $fault ]] && ((10#$number % 7 == 0)); then
            status=1
            unit 1 WH1602B2 "$name-$number" --lot "$name" --inject "$fault" >>demo.log
        else
            unit 0 WH1602B2 "$name-$number" --lot "$name" >>demo.log
        fi
    done
    expect "$status" lot close "$name" --by Demo
    echo
}

echo
echo "A good and a faulty unit of each module, all simulated:"
while read -r module fault; do
    unit 0 "$module" "$module-good" --sheet "sheet-$module-pass.pdf"
    unit 1 "$module" "$module-faulty" --sheet "sheet-$module-fail.pdf" --inject "$fault"
done <<'EOF'
WG24064B column-open=117
RG240128B ram-stuck=300
WH1602B2 idd=1.6
WG19264D chip-dead=1
WH1602B1 led-open
EOF

echo
echo "A good lot and a bad one:"
lot L1 "Example Displays"
lot L2 "Example Trading" idd=1.6

{
    expect 0 lot dispose L2 return --by Demo --reason "The supply current is over its limit"
    expect 0 report lot L1 -o lot-accepted.pdf
    expect 0 report lot L2 -o lot-rejected.pdf
    expect 0 report quality --module WH1602B2 --simulated -o quality.pdf

    unit 0 WG24064B sample-1 --procedure sample
    expect 0 reliability in sample-1 --stress esd --operator Demo
    expect 0 reliability out sample-1 --stress esd --operator Demo
    expect 0 test WG24064B --serial sample-1 --fixture virtual --seed "$seed" --operator Demo
    expect 0 reliability drift sample-1 -o reliability.pdf
    expect 0 report sheet --serial sample-1 --customer "Example Instruments" -o sheet-sample.pdf

    expect 0 export --simulated --format csv -o runs.csv
    expect 0 export --simulated --format openhtf -o openhtf
    expect 0 db check
} >>demo.log

cat <<EOF
Everything is in $PWD:
  demo.db                             the database
  sheet-MODULE-pass.pdf, -fail.pdf    the feedback sheets of the ten units
  sheet-sample.pdf                    a sheet with every row judged
  lot-accepted.pdf, lot-rejected.pdf  the lot reports
  quality.pdf, reliability.pdf        yield and control charts; drift after a stress
  runs.csv, openhtf/                  the exports
  demo.log                            each command, and what it said

To open the window on these records:
  $(printf '%q --fixture virtual --db %q' "$build/lcmqa-gtk" "$PWD/demo.db")
EOF
