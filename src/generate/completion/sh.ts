import { PROGRAM_SECONDS, VALUE_MARK, WORD_FLAG } from "./live.js";
import type { Offer, State } from "./state.js";

export const quote = (text: string): string => `'${text.replaceAll("'", "'\\''")}'`;

/**
 * Runs the command in "$@" for a limited time, and prints the live values in its answer. That goes
 * through a file, since a child of the program could hold a pipe open past the limit.
 */
export const ASK_PROGRAM = `answer=$(mktemp) || exit
  "$@" </dev/null >|"$answer" & program=$!
  { sleep ${PROGRAM_SECONDS} && kill -9 $program; } >/dev/null & timer=$!
  wait $program
  kill $timer
  command sed -n "s/^${VALUE_MARK}//p" "$answer"
  command rm -f "$answer"`;

function stateLine(state: State, hasDescriptions: boolean): string {
  const { offers, path, live, next, flags, dashes, closed, binding } = state;
  const list = (pick: (offer: Offer) => string | number): string => `(${offers.map(pick).join(" ")})`;
  return [
    `kind=${path} next=${next} flags=${flags} dashes=${dashes} closed=${Number(closed)} binding=${binding}`,
    `live=(${live.map(quote).join(" ")})`,
    `offers=${list(({ word }) => quote(word))} targets=${list(({ to }) => to)}`,
    ...(hasDescriptions ? [`descriptions=${list(({ description }) => quote(description))}`] : []),
  ].join(" ");
}

/**
 * What bash and zsh share. `NAME_walk` takes the words before the cursor, unquoted, and `cur`.
 * It leaves in `found` the indexes of the `offers` that may follow `prefix`, and sets `kind`.
 */
export function walker(states: readonly State[], name: string, program: string, isZsh: boolean): string {
  return `${name}_state() {
  case $1 in
${states.map((state, index) => `    ${index}) ${stateLine(state, isZsh)} ;;`).join("\n")}
  esac
}

# Loads a state, and sets "to" to where a word leads from it: -1 if it is not offered.
${name}_find() {
  local i
  ${name}_state "$1"
  to=-1
  for ((i = 0; i < \${#offers[@]}; i++)); do
    if [[ \${offers[i]} == "$2" ]]; then to=\${targets[i]}; break; fi
  done
}

${name}_ask() (
  ${ASK_PROGRAM}
)

${name}_walk() {${isZsh ? "\n  emulate -L ksh" : ""}
  local program=$1 at=1 value=0 ended=0 word scope to next flags dashes closed binding live targets i
  shift
  for word in "$@"; do
    ${name}_state $value
    if [[ $binding == greedy ]]; then value=$next; continue; fi
    ${name}_state $at; scope=$flags
    if ((ended || !scope)); then
      at=$next
      continue
    elif [[ $word == -- ]]; then
      ended=1 value=0 at=$((dashes ? dashes : at))
      continue
    fi
    ${name}_find $scope "$word"
    if [[ $to != -1 || $word == -[!0-9.]* ]]; then
      while [[ $word == -[!-]?* ]]; do
        ${name}_find $scope "\${word:0:2}"; ${name}_state $((to < 0 ? 0 : to))
        ((closed)) || break
        word=-\${word:2}
      done
      ${name}_find $scope "$word"; value=$((to < 0 ? 0 : to))
      ${name}_state $value
      [[ $binding == joined ]] && value=0
    else
      ${name}_find $value "$word"
      if ((to == 0 || (to < 0 && !closed))); then
        value=$next
      else
        ${name}_find $at "$word"; value=0 at=$((to > 0 ? to : next))
      fi
    fi
  done
  ${name}_state $at; scope=$flags
  ${name}_state $value
  [[ $scope == 0 || $binding == greedy ]] && ended=1
  if [[ $ended == 0 && $cur == -*=* ]]; then
    prefix=\${cur%%=*}= ended=1
    ${name}_find $scope "\${cur%%=*}"; ${name}_state $((to < 0 ? 0 : to))
  elif [[ $ended == 0 && $cur == -* && $cur != -[0-9.]* ]]; then
    ${name}_state $scope
  elif ((closed)); then
    ${name}_state $at
  fi
  if ((\${#live[@]})); then
    [[ $program == '~/'* ]] && program=$HOME\${program:1}
    [[ $program == */* ]] || program=${quote(program)}
    while IFS= read -r word; do
      [[ $word ]] && offers+=("$word") targets+=(0)
    done <<<"$(${name}_ask "$program" "\${live[@]}" "${WORD_FLAG}\${cur:\${#prefix}}" 2>/dev/null)"
  fi
  for ((i = 0; i < \${#offers[@]}; i++)); do
    ((ended && targets[i])) || found+=("$i")
  done
}
`;
}
