import { identifier, type Spot } from "./tree.js";

/**
 * JSON is Nushell's own syntax for data, and its double quotes expand nothing. The script joins the
 * external completer, since with an `extern` Nushell would pass `007` as `7` and refuse `1kb`.
 */
export function nushell(spots: readonly Spot[], program: string): string {
  const name = identifier(program);
  return `# Nushell completion for ${program}

# Where a word leads from a spot: -1 if it is not offered.
def ${name}_find [spot: record, word: string] {
  $spot.offers | where word == $word | get to | append (-1) | first
}

def ${name}_unquote [] {
  let word = $in
  if $word =~ '^"' {
    try { $word | from json } catch { $word | str trim --char '"' }
  } else { $word | str replace --regex r#'^(['\`])(.*?)\\1?$'# '$2' }
}

def ${name} [spans: list<string>] {
  let spots = [
${spots.map((spot) => `    ${JSON.stringify(spot)}`).join("\n")}
  ]
  let after = {|spot, word| $spots | get ([0 (${name}_find $spot $word)] | math max) }
  mut at: any = $spots.1
  mut value: any = $spots.0
  mut ended = false
  for word in ($spans | skip 1 | drop 1 | each { ${name}_unquote }) {
    let scope = $spots | get $at.flags
    let to = ${name}_find $value $word
    if $ended {
      $at = $spots | get $at.next
    } else if $word == '--' {
      $ended = true
      $value = $spots.0
    } else if $word =~ '^-[^0-9.]' or (${name}_find $scope $word) >= 0 {
      mut flag = $word
      while $flag =~ '^-[^-].' and (do $after $scope ($flag | str replace --regex '(?s)^(..).*' '$1')).closed {
        $flag = $flag | str replace --regex '^-.' '-'
      }
      $value = do $after $scope $flag
    } else if $to == 0 or ($to < 0 and not $value.closed) {
      $value = $spots | get $value.next
    } else {
      let to = ${name}_find $at $word
      $at = $spots | get (if $to > 0 { $to } else { $at.next })
      $value = $spots.0
    }
  }
  let cur = $spans | last | ${name}_unquote
  let scope = $spots | get $at.flags
  let flag = if not $ended and $cur =~ '^-.*=' { $cur | split row '=' | first } else { '' }
  let prefix = if $flag == '' { '' } else { $flag + '=' }
  let spot = if $flag != '' {
    do $after $scope $flag
  } else if not $ended and $cur =~ '^-(?![0-9.])' { $scope } else if $value.closed { $at } else { $value }
  let choices_only = $ended or $flag != ''
  let start = $cur | str replace $prefix '' | ${name}_unquote
  let folder = $start | str replace --regex '[^/\\\\\\\\]*$' ''
  let files = if $spot.path == '' { [] } else {
    try { ls --all --short-names ($folder + '.' | path expand) } catch { [] }
    | where {|file| $start != $folder or $file.name !~ '^\\.' }
    | each {|file|
      let word = $folder + $file.name
      {word: (if ($word | path expand | path type) == dir { $word + '/' } else { $word }), note: ''}
    }
    | where {|file| $spot.path == file or ($file.word | str ends-with '/') }
  }
  $spot.offers
  | where {|offer| $offer.to == 0 or not $choices_only }
  | append $files
  | where {|offer| $offer.word | str starts-with $start }
  | each {|offer|
    let word = if $offer.word =~ '^(~/)?[\\w./:@+,=-]+$' { $offer.word } else { $offer.word | to json }
    {value: ($prefix + $word), description: $offer.note}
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
