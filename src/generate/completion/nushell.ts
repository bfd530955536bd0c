import { PROGRAM_SECONDS, VALUE_MARK, WORD_FLAG } from "./live.js";
import { identifier, type State } from "./state.js";

/**
 * JSON is Nushell's own syntax for data, and its double quotes expand nothing. The script joins the
 * external completer, since with an `extern` Nushell would pass `007` as `7` and refuse `1kb`.
 */
export function nushell(states: readonly State[], program: string): string {
  const name = identifier(program);
  return `# Nushell completion for ${program}

# Where a word leads from a state: -1 if it is not offered.
def ${name}_find [state: record, word: string] {
  $state.offers | where word == $word | get to | append (-1) | first
}

def ${name}_unquote [] {
  let word = $in
  if $word =~ '^"' {
    try { $word | from json } catch { $word | str trim --char '"' }
  } else { $word | str replace --regex r#'^(['\`])(.*?)\\1?$'# '$2' }
}

# The live values that the program answers with in time. The tag keeps the answer apart from other jobs' mail.
def ${name}_ask [arguments: list<string>] {
  let asker = job id
  let tag = random int 1..
  let job = job spawn {
    try { '' | ^${JSON.stringify(program)} ...$arguments | complete | get stdout } catch { '' } | job send $asker --tag $tag
  }
  try { job recv --tag $tag --timeout ${PROGRAM_SECONDS}sec } catch { job kill $job; '' }
  | lines
  | parse --regex '^${VALUE_MARK}(?<word>.+)'
  | insert description ''
}

def ${name} [spans: list<string>] {
  let states = [
${states.map((state) => `    ${JSON.stringify(state)}`).join("\n")}
  ]
  let after = {|state, word| $states | get ([0 (${name}_find $state $word)] | math max) }
  mut at: any = $states.1
  mut value: any = $states.0
  mut ended = false
  for word in ($spans | skip 1 | drop 1 | each { ${name}_unquote }) {
    let scope = $states | get $at.flags
    let to = ${name}_find $value $word
    if $value.binding == greedy {
      $value = $states | get $value.next
    } else if $ended or $at.flags == 0 {
      $at = $states | get $at.next
    } else if $word == '--' {
      $ended = true
      if $at.dashes != 0 { $at = $states | get $at.dashes }
      $value = $states.0
    } else if $word =~ '^-[^0-9.]' or (${name}_find $scope $word) >= 0 {
      mut flag = $word
      while $flag =~ '^-[^-].' and (do $after $scope ($flag | str replace --regex '(?s)^(..).*' '$1')).closed {
        $flag = $flag | str replace --regex '^-.' '-'
      }
      $value = do $after $scope $flag
      if $value.binding == joined { $value = $states.0 }
    } else if $to == 0 or ($to < 0 and not $value.closed) {
      $value = $states | get $value.next
    } else {
      let to = ${name}_find $at $word
      $at = $states | get (if $to > 0 { $to } else { $at.next })
      $value = $states.0
    }
  }
  if $at.flags == 0 or $value.binding == greedy { $ended = true }
  let cur = $spans | last | ${name}_unquote
  let scope = $states | get $at.flags
  let flag = if not $ended and $cur =~ '^-.*=' { $cur | split row '=' | first } else { '' }
  let prefix = if $flag == '' { '' } else { $flag + '=' }
  let state = if $flag != '' {
    do $after $scope $flag
  } else if not $ended and $cur =~ '^-(?![0-9.])' { $scope } else if $value.closed { $at } else { $value }
  let choices_only = $ended or $flag != ''
  let start = $cur | str replace $prefix '' | ${name}_unquote
  let folder = $start | str replace --regex '[^/\\\\\\\\]*$' ''
  let files = if $state.path == '' { [] } else {
    try { ls --all --short-names ($folder + '.' | path expand) } catch { [] }
    | where {|file| $start != $folder or $file.name !~ '^\\.' }
    | each {|file|
      let word = $folder + $file.name
      {word: (if ($word | path expand | path type) == dir { $word + '/' } else { $word }), description: '', isFile: true}
    }
    | where {|file| $state.path == file or ($file.word | str ends-with '/') }
  }
  let live = if ($state.live | is-empty) { [] } else {
    try { ${name}_ask ($state.live | append ('${WORD_FLAG}' + $start)) } catch { [] }
  }
  $state.offers
  | where {|offer| $offer.to == 0 or not $choices_only }
  | append $live
  | append $files
  | where {|offer| $offer.word | str starts-with $start }
  | each {|offer|
    # Unquoted, a tilde or three dots would be expanded, which is wanted only of a file's tilde.
    let plain = if $offer.isFile? == true { $offer.word | str replace --regex '^~/' '' } else { $offer.word }
    let word = if $plain =~ '^(?!.*\\.{3})[\\w./:@+,=-]*$' { $offer.word } else { $offer.word | to json }
    {value: ($prefix + $word), description: $offer.description}
  }
}

do --env {
  let others = $env.config.completions.external.completer
  $env.config.completions.external.completer = {|spans|
    if $spans.0 == ${JSON.stringify(program)} { ${name} $spans } else if $others != null { do $others $spans }
  }
}
`;
}
