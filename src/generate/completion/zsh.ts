import { quote, walker } from "./sh.js";
import { identifier, type State } from "./state.js";

/** The script works both when it is sourced and as a file in `fpath`, where it runs as the first completion. */
export function zsh(states: readonly State[], program: string): string {
  const name = identifier(program);
  return `#compdef ${program}

${walker(states, name, program, true)}
${name}() {
  local cur=\${(Q)PREFIX} prefix= kind i ret=1
  local -a found offers descriptions described
  ${name}_walk "\${(@Q)words[1,CURRENT-1]}"
  [[ -n $prefix ]] && compset -P 1 '*='
  for i in $found; do
    described+=("\${\${offers[i+1]//\\\\/\\\\\\\\}//:/\\\\:}\${descriptions[i+1]:+:\${descriptions[i+1]//\\\\/\\\\\\\\}}")
  done
  (($#described)) && _describe argument described && ret=0
  [[ $kind == file ]] && _files && ret=0
  [[ $kind == dir ]] && _files -/ && ret=0
  return ret
}

compdef ${name} ${quote(program)}
if [[ \${zsh_eval_context[-1]} == loadautofunc ]]; then ${name} "$@"; fi
`;
}
