import { VALUE_MARK, WORD_FLAG } from "./live.js";
import { ASK_PROGRAM } from "./sh.js";
import { identifier, type Offer, type State } from "./state.js";

const quote = (text: string): string => `'${text.replace(/['\\]/g, "\\$&")}'`;

function stateCase(state: State, index: number): string {
  const { offers, path, live, next, flags, dashes, closed, binding } = state;
  const list = (pick: (offer: Offer) => string | number): string => offers.map(pick).join(" ");
  return `    case ${index}
      set kind '${path}'; set next ${next}; set flags ${flags}; set dashes ${dashes}; set closed ${Number(closed)}; set binding '${binding}'
      set live ${live.map(quote).join(" ")}; set targets ${list(({ to }) => to)}
      set offers ${list(({ word }) => quote(word))}
      set descriptions ${list(({ description }) => quote(description))}`;
}

/** Files come from completing a command that does not exist, which is how fish's own helpers get them. */
export function fish(states: readonly State[], program: string): string {
  const name = identifier(program);
  return `# fish completion for ${program}

# Loads a state, and sets "to" to where a word leads from it: -1 if it is not offered.
function ${name}_state --no-scope-shadowing
  switch (math "max(0, $argv[1])")
${states.map(stateCase).join("\n")}
  end
  set to -1
  set -l i (contains -i -- "$argv[2]" $offers); and set to $targets[$i]
end

# Prints the live values that a command answers with. A function cannot be run in the background, and so not timed.
function ${name}_ask
  if command -q -- $argv[1]
    sh -c ${quote(ASK_PROGRAM)} sh $argv
  else if functions -q -- $argv[1]
    $argv </dev/null | string replace --filter --regex -- '^${VALUE_MARK}' ''
  end 2>/dev/null
end

function ${name}
  set -l kind; set -l next; set -l flags; set -l dashes; set -l closed; set -l binding
  set -l live; set -l targets; set -l offers; set -l descriptions
  set -l to; set -l scope; set -l prefix ''; set -l at 1; set -l value 0; set -l ended 0
  set -l typed (commandline -opc)
  set -l cur (commandline -ct)
  for word in $typed[2..-1]
    ${name}_state $value
    if test $binding = greedy
      set value $next
      continue
    end
    ${name}_state $at; set scope $flags
    if test $ended = 1 -o $scope = 0
      set at $next
      continue
    else if contains -- $word --
      set ended 1; set value 0
      test $dashes != 0; and set at $dashes
      continue
    end
    ${name}_state $scope $word
    if test $to -ge 0; or string match -qr -- '^-[^0-9.]' $word
      while string match -qr -- '^-[^-].' $word
        ${name}_state $scope (string sub -l 2 -- $word); ${name}_state $to
        test $closed = 1; or break
        set word -(string sub -s 3 -- $word | string collect)
      end
      ${name}_state $scope $word; set value $to
      ${name}_state $value
      test $binding = joined; and set value 0
    else
      ${name}_state $value $word
      if test $to = 0; or test $to -lt 0 -a $closed = 0
        set value $next
      else
        ${name}_state $at $word; set value 0; set at $next
        test $to -gt 0; and set at $to
      end
    end
  end
  ${name}_state $at; set scope $flags
  ${name}_state $value
  test $scope = 0 -o $binding = greedy; and set ended 1
  if test $ended = 0; and set -l flag (string match -r -- '^-[^=]*(?==)' "$cur")
    set prefix $flag=; set ended 1
    ${name}_state $scope $flag; ${name}_state $to
  else if test $ended = 0; and string match -qr -- '^-(?![0-9.])' "$cur"
    ${name}_state $scope
  else if test $closed = 1
    ${name}_state $at
  end
  set -l i 0
  for word in $offers
    set i (math $i + 1)
    test $ended = 0 -o $targets[$i] = 0; and printf '%s%s\\t%s\\n' $prefix $word $descriptions[$i]
  end
  if set -q live[1]
    set -l program (string replace --regex -- '^~(?=/)' $HOME $typed[1])
    string match -q -- '*/*' $program; or set program ${quote(program)}
    set -l start (string sub -s (math (string length -- $prefix) + 1) -- "$cur" | string unescape)
    for word in (${name}_ask $program $live "${WORD_FLAG}$start")
      printf '%s%s\\n' $prefix $word
    end
  end
  switch $kind
    case file
      complete -C "${name}_files $cur"
    case dir
      complete -C "${name}_files $cur" | string match -- '*/'
  end
end

complete -c ${quote(program)} -e
complete -c ${quote(program)} -f -a '(${name})'
`;
}
