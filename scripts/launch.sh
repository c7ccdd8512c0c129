# shellcheck shell=bash disable=SC2034
# Builds, starts spcd and an Atari, and stops both when the script ends. Sourced, not run.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
build=${SPC_BUILD:-$root/build}
if [[ -z ${SPC_BUILD:-} ]]; then
    "$root/scripts/build" >&2
fi

scratch=$(mktemp -d)
daemon=
atari=

# The Atari goes first, so that it does not see its card vanish.
stop() {
    trap '' INT TERM HUP
    for pid in $atari $daemon; do
        kill "$pid" 2>/dev/null || true
        wait "$pid" 2>/dev/null || true
    done
    wait
    rm -r "$scratch"
}
trap stop EXIT
trap 'exit 0' INT TERM HUP

# start_daemon PATTERN [SPCD OPTION]...
# Shows the log's lines that match PATTERN. Sets `bus`, and `port` if R1 listens.
start_daemon() {
    local pattern=$1 line ready=
    mkfifo "$scratch/log"
    "$build/bin/spcd" "${@:2}" 2>"$scratch/log" &
    daemon=$!
    exec 3<"$scratch/log"
    port=
    while [[ -z $ready ]] && IFS= read -r line <&3; do
        if [[ $line =~ $pattern || $line != [0-9]* ]]; then
            printf '%s\n' "$line" >&2
        fi
        case $line in
        *' bus: listening on '*) bus=${line##* } ;;
        *' r1: listening on '*) port=${line##*:} ;;
        *' is ready') ready=yes ;;
        esac
    done
    if [[ -z $ready ]]; then
        wait "$daemon"
        exit
    fi
    (
        trap '' INT TERM HUP
        exec grep --line-buffered -E "$pattern" <&3 >&2
    ) &
}

# start_atari SAMPLE FOLDER, with the caller's standard input.
start_atari() {
    "$build/bin/spcxl" --bus "$bus" --folder "$2" "$build/samples/$1.xex" <&0 &
    atari=$!
}
