import { unicodeEscape } from "../../text/show.js";
import { identifier, type Spot } from "./tree.js";

/** PowerShell takes curly quotes for straight ones. */
const quote = (text: string): string => `'${text.replace(/['\u2018-\u201b]/g, "$&$&")}'`;

/** The data is JSON in ASCII, since Windows PowerShell reads a script with no BOM in a legacy code page. */
export function powershell(spots: readonly Spot[], program: string): string {
  const data = JSON.stringify(spots).replace(/[^ -~]/g, unicodeEscape);
  const find = `${identifier(program)}_find`;
  return `# PowerShell completion for ${program}

Register-ArgumentCompleter -Native -CommandName ${quote(program)} -ScriptBlock {
  param($wordToComplete, $commandAst, $cursorPosition)
  $spots = ConvertFrom-Json ${quote(data)}
  # Where a word leads from a spot: -1 if it is not offered.
  function ${find}($spot, [string]$word) {
    foreach ($offer in $spot.offers) { if ($offer.word -ceq $word) { return [int]$offer.to } }
    return -1
  }
  $after = { param($spot, $word) $spots[[Math]::Max(0, (${find} $spot $word))] }
  $at = $spots[1]; $value = $spots[0]; $ended = $false; $cur = ''
  foreach ($element in @($commandAst.CommandElements | Select-Object -Skip 1)) {
    if ($element.Extent.StartOffset -ge $cursorPosition) { break }
    $word = $element.Extent.Text
    if ($element -is [System.Management.Automation.Language.StringConstantExpressionAst]) { $word = $element.Value }
    if ($element.Extent.EndOffset -ge $cursorPosition) { $cur = $word; break }
    $scope = $spots[$at.flags]
    $to = ${find} $value $word
    if ($ended) {
      $at = $spots[$at.next]
    } elseif ($word -ceq '--') {
      $ended = $true; $value = $spots[0]
    } elseif ($word -match '^-[^0-9.]' -or (${find} $scope $word) -ge 0) {
      while ($word -match '^-[^-].' -and (& $after $scope ($word.Substring(0, 2))).closed) { $word = '-' + $word.Substring(2) }
      $value = & $after $scope $word
    } elseif ($to -eq 0 -or ($to -lt 0 -and -not $value.closed)) {
      $value = $spots[$value.next]
    } else {
      $to = ${find} $at $word
      if ($to -le 0) { $to = $at.next }
      $at = $spots[$to]; $value = $spots[0]
    }
  }
  $prefix = ''; $spot = $value
  if (-not $ended -and $cur -match '^(-[^=]*)=') {
    $prefix = $Matches[0]; $ended = $true
    $spot = & $after ($spots[$at.flags]) ($Matches[1])
  } elseif (-not $ended -and $cur -match '^-(?![0-9.])') {
    $spot = $spots[$at.flags]
  } elseif ($value.closed) {
    $spot = $at
  }
  $start = $cur.Substring($prefix.Length)
  foreach ($offer in $spot.offers) {
    if (($ended -and $offer.to) -or -not $offer.word.StartsWith($start, [StringComparison]::Ordinal)) { continue }
    $text = $prefix + $offer.word
    if ($text -notmatch '^(-[\\w-]+=?)?([\\w/][\\w./:-]*)?$') {
      $text = "'" + [System.Management.Automation.Language.CodeGeneration]::EscapeSingleQuotedStringContent($text) + "'"
    }
    $note = if ($offer.note) { $offer.note } else { $offer.word }
    [System.Management.Automation.CompletionResult]::new($text, $offer.word, 'ParameterValue', $note)
  }
  if ($spot.path) {
    foreach ($file in [System.Management.Automation.CompletionCompleters]::CompleteFilename($start)) {
      if ($spot.path -eq 'dir' -and $file.ResultType -ne 'ProviderContainer') { continue }
      [System.Management.Automation.CompletionResult]::new($prefix + $file.CompletionText, $file.ListItemText, $file.ResultType, $file.ToolTip)
    }
  }
}
`;
}
