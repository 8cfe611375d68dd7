#!/usr/bin/env bash
# misbehaving_child.sh HOW [FILE]: speaks the protocol, and misbehaves on a lemma with `exfalso`.
# It answers `unsupported` to the others, so that nothing else is a finding.
how=$1

answer() { printf '{"id":%s,"outcome":"unsupported"}\n' "$1"; }
wrong() { printf '{"id":%s,"outcome":"fail","level":77}\n' "$1"; }

if [[ $how == for-good && -s $2 ]]; then how=no-greeting; fi
case $how in
  no-greeting) echo "missing library" >&2; exit 1 ;;
  bad-greeting) echo '{"protocol":2}' ;;
  *) echo '{"protocol":1,"name":"bad","dialects":["paper"],"profiles":["core"]}' ;;
esac

while read -r request; do
  id=${request#*:}
  id=${id%%,*}
  if [[ $how == tired && $id == 150 ]]; then exit 7; fi
  if [[ $how == misparses && $request == *"; (split)"* ]]; then wrong "$id"; continue; fi
  if [[ -v is_armed && $request == *split* ]]; then wrong "$id"; continue; fi
  if [[ $request != *exfalso* ]]; then
    # Keeping answers back is what a buffered output does.
    if [[ $how == lose-answers ]] && read -r -t 0; then held+=("$id"); continue; fi
    for earlier in "${held[@]}" "$id"; do answer "$earlier"; done
    held=()
    continue
  fi
  echo "trouble ahead" >&2
  case $how in
    crash | lose-answers) kill -SEGV $$ ;;
    exit) exit 0 ;;
    hang) exec sleep 600 ;;
    flood) exec cat /dev/zero ;;
    flood-lines) exec yes ;;
    flood-errors) yes "trouble ahead" >&2 ;;
    garble) printf '{"id":%s,\377\033[2J\n' "$id" ;;
    half-line) printf '{"id":%s,"outc' "$id"; exit 0 ;;
    half-line-hang) printf '{"id":%s,"outc' "$id"; exec sleep 600 ;;
    wrong-id) answer $((id + 1)) ;;
    wrong-shape) printf '{"id":%s,"outcome":"fail","level":-1}\n' "$id" ;;
    answer-twice) answer "$id"; answer "$id" ;;
    stop-reading) answer "$id"; exec sleep 600 <&- ;;
    close-output) exec sleep 600 >&- ;;
    orphans)
      sleep 600 & echo $! >> "$2"
      setsid sleep 600 & echo $! >> "$2"
      exit 1 ;;
    orphans-hang)
      setsid sleep 600 & echo $! $$ >> "$2"
      wait ;;
    once) if [[ -s $2 ]]; then answer "$id"; else echo crashed > "$2"; exit 1; fi ;;
    wrong-once) if [[ -s $2 ]]; then answer "$id"; else echo erred > "$2"; wrong "$id"; fi ;;
    for-good) echo crashed > "$2"; exit 9 ;;
    armed) is_armed=; answer "$id" ;;
    *) answer "$id" ;;
  esac
done
