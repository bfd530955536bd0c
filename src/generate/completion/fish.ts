import { identifier, type Offer, type State } from "./tree.js";

const quote = (text: string): string => `'${text.replace(/['\\]/g, "\\$&")}'`;

/** Files come from completing a command that does not exist, which is how fish's own helpers get them. */
export function fish(states: readonly State[], program: string): string {
  const name = identifier(program);
  const cases = states.map(({ offers, path, next, flags, closed }, index) => {
    const list = (pick: (offer: Offer) => string | number): string => offers.map(pick).join(" ");
    return `    case ${index}
      set kind '${path}'; set next ${next}; set flags ${flags}; set closed ${Number(closed)}; set targets ${list(({ to }) => to)}
      set offers ${list(({ word }) => quote(word))}
      set notes ${list(({ note }) => quote(note))}`;
  });
  return `# fish completion for ${program}

# Loads a state, and sets "to" to where a word leads from it: -1 if it is not offered.
function ${name}_state --no-scope-shadowing
  switch (math "max(0, $argv[1])")
${cases.join("\n")}
  end
  set to -1
  set -l i (contains -i -- "$argv[2]" $offers); and set to $targets[$i]
end

function ${name}
  set -l kind; set -l next; set -l flags; set -l closed; set -l targets; set -l offers; set -l notes
  set -l to; set -l scope; set -l prefix ''; set -l at 1; set -l value 0; set -l ended 0
  set -l typed (commandline -opc)
  set -l cur (commandline -ct)
  for word in $typed[2..-1]
    ${name}_state $at; set scope $flags
    ${name}_state $scope $word
    if test $ended = 1
      ${name}_state $at; set at $next
    else if contains -- $word --
      set ended 1; set value 0
    else if test $to -ge 0; or string match -qr -- '^-[^0-9.]' $word
      while string match -qr -- '^-[^-].' $word
        ${name}_state $scope (string sub -l 2 -- $word); ${name}_state $to
        test $closed = 1; or break
        set word -(string sub -s 3 -- $word | string collect)
      end
      ${name}_state $scope $word; set value $to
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
  if test $ended = 0; and set -l flag (string match -r -- '^-[^=]*(?==)' "$cur")
    set prefix $flag=; set ended 1
    ${name}_state $scope $flag; ${name}_state $to
  else if test $ended = 0; and string match -qr -- '^-(?![0-9.])' "$cur"
    ${name}_state $scope
  else
    ${name}_state $value
    test $closed = 1; and ${name}_state $at
  end
  set -l i 0
  for word in $offers
    set i (math $i + 1)
    test $ended = 0 -o $targets[$i] = 0; and printf '%s%s\\t%s\\n' $prefix $word $notes[$i]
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
