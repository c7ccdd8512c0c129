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
web=

# The Atari goes first, so that it does not see its card vanish.
stop() {
    trap '' INT TERM HUP
    for pid in $web $atari $daemon; do
        kill "$pid" 2>/dev/null || true
        wait "$pid" 2>/dev/null || true
    done
    wait
    rm -r "$scratch"
}
trap stop EXIT
trap 'exit 0' INT TERM HUP

# follow_log PID ENDING
# Shows the log until a line matches ENDING, and exits as PID does if that goes first.
follow_log() {
    local line=.
    while kill -0 "$1" 2>/dev/null || [[ -n $line ]]; do
        IFS= read -r -t 1 line <&3 || continue
        printf '%s\n' "$line" >&2
        case $line in
        *' bus: listening on '*) bus=${line##* } ;;
        *' control: the socket is '*) control=${line#* control: the socket is } ;;
        *' r1: listening on '*) port=${line##*:} ;;
        esac
        if [[ $line =~ $2 ]]; then
            return
        fi
    done
    wait "$1"
    exit
}

# start_daemon [SPCD OPTION]...
# Shows the log. Sets `bus` and `xl_control`; and `port` and `control`, if it has them.
start_daemon() {
    port=
    control=
    mkfifo "$scratch/log"
    "$build/bin/spcd" "$@" 2>"$scratch/log" &
    daemon=$!
    exec 3<"$scratch/log"
    follow_log "$daemon" ' is ready$'
    xl_control=$(dirname "${control:-.}")/spcxl.sock
    if [[ -z $control || -e $xl_control ]]; then
        xl_control=$scratch/spcxl.sock
    fi
}

# start_board FOLDER
# Returns once the Atari has the card.
start_board() {
    "$build/bin/spcxl" --bus "$bus" --control "$xl_control" --folder "$1" "$build/samples/board.xex" </dev/null &
    atari=$!
    follow_log "$atari" ' bus: an XL attached '
    (
        trap '' INT TERM HUP
        exec cat <&3 >&2
    ) &
}

# start_web CALLERS SYSOP
# Sets `callers_page` and `sysop_page`. Fails, having shown why, if spcweb cannot have those addresses.
start_web() {
    local line
    rm -f "$scratch/web"
    mkfifo "$scratch/web"
    "$build/bin/spcweb" --callers "$1" --sysop "$2" --control "$control" --xl-control "$xl_control" \
        2>"$scratch/web" &
    web=$!
    exec 4<"$scratch/web"
    while IFS= read -r line <&4; do
        case $line in
        *' callers: listening on '*) callers_page=${line##* } ;;
        *' sysop: listening on '*) sysop_page=${line##* } ;;
        *' is ready')
            (
                trap '' INT TERM HUP
                exec cat <&4 >&2
            ) &
            return
            ;;
        *) printf '%s\n' "${line%%; --* names another address}" >&2 ;;
        esac
    done
    web=
    return 1
}
