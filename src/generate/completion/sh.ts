import type { Offer, State } from "./tree.js";

export const quote = (text: string): string => `'${text.replaceAll("'", "'\\''")}'`;

/**
 * What bash and zsh share. `NAME_walk` takes the words before the cursor, unquoted, and `cur`.
 * It leaves in `found` the indexes of the `offers` that may follow `prefix`, and sets `kind`.
 */
export function walker(states: readonly State[], name: string, hasNotes: boolean): string {
  const cases = states.map(({ offers, path, next, flags, closed }, index) => {
    const list = (pick: (offer: Offer) => string | number): string => `(${offers.map(pick).join(" ")})`;
    const notes = hasNotes ? ` notes=${list(({ note }) => quote(note))}` : "";
    return `    ${index}) kind=${path} next=${next} flags=${flags} closed=${Number(closed)} offers=${list(({ word }) => quote(word))} targets=${list(({ to }) => to)}${notes} ;;`;
  });
  return `${name}_state() {
  case $1 in
${cases.join("\n")}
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

${name}_walk() {${hasNotes ? "\n  emulate -L ksh" : ""}
  local at=1 value=0 ended=0 word scope to next flags closed targets i
  for word in "$@"; do
    ${name}_state $at; scope=$flags
    ${name}_find $scope "$word"
    if ((ended)); then
      ${name}_state $at; at=$next
    elif [[ $word == -- ]]; then
      ended=1 value=0
    elif [[ $to != -1 || $word == -[!0-9.]* ]]; then
      while [[ $word == -[!-]?* ]]; do
        ${name}_find $scope "\${word:0:2}"; ${name}_state $((to < 0 ? 0 : to))
        ((closed)) || break
        word=-\${word:2}
      done
      ${name}_find $scope "$word"; value=$((to < 0 ? 0 : to))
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
  if [[ $ended == 0 && $cur == -*=* ]]; then
    prefix=\${cur%%=*}= ended=1
    ${name}_find $scope "\${cur%%=*}"; ${name}_state $((to < 0 ? 0 : to))
  elif [[ $ended == 0 && $cur == -* && $cur != -[0-9.]* ]]; then
    ${name}_state $scope
  else
    ${name}_state $value
    ((closed)) && ${name}_state $at
  fi
  for ((i = 0; i < \${#offers[@]}; i++)); do
    ((ended && targets[i])) || found+=("$i")
  done
}
`;
}
