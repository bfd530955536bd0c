import { quote, walker } from "./sh.js";
import { identifier, type State } from "./state.js";

/**
 * The script splits the line itself, since COMP_WORDS keeps quotes and breaks at `=` and `:`.
 * Bash replaces only what follows the last such break, so `kept` is cut from every reply.
 */
export function bash(states: readonly State[], program: string): string {
  const name = identifier(program);
  return `# bash completion for ${program}

${walker(states, name, program, false)}
${name}() {
  local line=\${COMP_LINE:0:COMP_POINT} typed=() cur= kept= open= started= char word i
  local found=() offers prefix= kind
  for ((i = 0; i < \${#line}; i++)); do
    char=\${line:i:1}
    if [[ $char == '\\' && ( -z $open || ( $open == '"' && '$\`"\\' == *"\${line:i+1:1}"* ) ) ]]; then
      cur+=\${line:i+1:1} i=$((i + 1))
    elif [[ $char == "$open" ]]; then
      open=
    elif [[ $open ]]; then
      cur+=$char
    elif [[ $char == [\\"\\'] ]]; then
      open=$char started=1 word=$cur
    elif [[ $char == [[:space:]] ]]; then
      [[ $cur$started ]] && typed+=("$cur")
      cur= kept= started=
    else
      cur+=$char
      [[ $char == [=:] && $COMP_WORDBREAKS == *$char* ]] && kept=$cur
    fi
  done
  [[ $open ]] && kept=$word
  ${name}_walk "\${typed[@]}"
  COMPREPLY=()
  for i in "\${found[@]}"; do
    word=$prefix\${offers[i]}
    [[ $word == "$cur"* ]] || continue
    word=\${word:\${#kept}}
    case $open in
      \\') char="'\\\\''"; word=\${word//\\'/"$char"} ;;
      \\") for char in '\\' '$' '\`' '"'; do word=\${word//"$char"/\\\\$char}; done; char='"\\!"'; word=\${word//!/"$char"} ;;
      *) [[ $word ]] && printf -v word %q "$word" ;;
    esac
    # Bash takes a quote at the end for the closing one.
    [[ $open && $word == *"$open" ]] && word+=$open
    COMPREPLY+=("$word")
  done
  if [[ $kind && \${#COMPREPLY[@]} == 0 ]]; then
    compopt -o filenames 2>/dev/null
    while IFS= read -r word; do
      word=$prefix$word
      COMPREPLY+=("\${word:\${#kept}}")
    done < <(compgen -\${kind:0:1} -- "\${cur:\${#prefix}}")
  fi
}

complete -F ${name} -- ${quote(program)}
`;
}
