import { unicodeEscape } from "../../text/show.js";
import { PROGRAM_SECONDS, VALUE_MARK, WORD_FLAG } from "./live.js";
import { identifier, type State } from "./state.js";

/** PowerShell takes curly quotes for straight ones. */
const quote = (text: string): string => `'${text.replace(/['\u2018-\u201b]/g, "$&$&")}'`;

/** The data is JSON in ASCII, since Windows PowerShell reads a script with no BOM in a legacy code page. */
export function powershell(states: readonly State[], program: string): string {
  const data = JSON.stringify(states).replace(/[^ -~]/g, unicodeEscape);
  const find = `${identifier(program)}_find`;
  return `# PowerShell completion for ${program}

Register-ArgumentCompleter -Native -CommandName ${quote(program)} -ScriptBlock {
  param($wordToComplete, $commandAst, $cursorPosition)
  $states = ConvertFrom-Json ${quote(data)}
  # Where a word leads from a state: -1 if it is not offered.
  function ${find}($state, [string]$word) {
    foreach ($offer in $state.offers) { if ($offer.word -ceq $word) { return [int]$offer.to } }
    return -1
  }
  $after = { param($state, $word) $states[[Math]::Max(0, (${find} $state $word))] }
  $at = $states[1]; $value = $states[0]; $ended = $false; $cur = ''
  foreach ($element in @($commandAst.CommandElements | Select-Object -Skip 1)) {
    if ($element.Extent.StartOffset -ge $cursorPosition) { break }
    $word = $element.Extent.Text
    if ($element -is [System.Management.Automation.Language.StringConstantExpressionAst]) { $word = $element.Value }
    if ($element.Extent.EndOffset -ge $cursorPosition) { $cur = $word; break }
    $scope = $states[$at.flags]
    $to = ${find} $value $word
    if ($value.binding -eq 'greedy') {
      $value = $states[$value.next]
    } elseif ($ended -or -not $at.flags) {
      $at = $states[$at.next]
    } elseif ($word -ceq '--') {
      $ended = $true; $value = $states[0]
      if ($at.dashes) { $at = $states[$at.dashes] }
    } elseif ($word -match '^-[^0-9.]' -or (${find} $scope $word) -ge 0) {
      while ($word -match '^-[^-].' -and (& $after $scope ($word.Substring(0, 2))).closed) { $word = '-' + $word.Substring(2) }
      $value = & $after $scope $word
      if ($value.binding -eq 'joined') { $value = $states[0] }
    } elseif ($to -eq 0 -or ($to -lt 0 -and -not $value.closed)) {
      $value = $states[$value.next]
    } else {
      $to = ${find} $at $word
      if ($to -le 0) { $to = $at.next }
      $at = $states[$to]; $value = $states[0]
    }
  }
  if (-not $at.flags -or $value.binding -eq 'greedy') { $ended = $true }
  $prefix = ''; $state = $value
  if (-not $ended -and $cur -match '^(-[^=]*)=') {
    $prefix = $Matches[0]; $ended = $true
    $state = & $after ($states[$at.flags]) ($Matches[1])
  } elseif (-not $ended -and $cur -match '^-(?![0-9.])') {
    $state = $states[$at.flags]
  } elseif ($value.closed) {
    $state = $at
  }
  $start = $cur.Substring($prefix.Length)
  $offers = @($state.offers)
  if ($state.live) {
    # A runspace of its own can be given up on, and keeps the program's errors off the screen.
    $asker = [powershell]::Create()
    $ask = 'param($folder, $program, $arguments) Set-Location -LiteralPath $folder; $null | & $program @arguments 2>$null'
    $arguments = @($state.live) + ('${WORD_FLAG}' + $start)
    $pending = $asker.AddScript($ask).AddArgument($PWD.Path).AddArgument(${quote(program)}).AddArgument($arguments).BeginInvoke()
    if ($pending.AsyncWaitHandle.WaitOne(${PROGRAM_SECONDS * 1000})) {
      try { $lines = $asker.EndInvoke($pending) } catch { $lines = @() }
      $asker.Dispose()
      foreach ($line in $lines) {
        if ("$line" -cmatch '^${VALUE_MARK}(.+)') { $offers += [pscustomobject]@{ word = $Matches[1]; description = ''; to = 0 } }
      }
    } else {
      $null = $asker.BeginStop($null, $null)
    }
  }
  $results = @(foreach ($offer in $offers) {
    if (($ended -and $offer.to) -or -not $offer.word.StartsWith($start, [StringComparison]::Ordinal)) { continue }
    $text = $prefix + $offer.word
    if ($text -notmatch '^(-[\\w-]+=?)?([\\w/][\\w./:-]*)?$') {
      $text = "'" + [System.Management.Automation.Language.CodeGeneration]::EscapeSingleQuotedStringContent($text) + "'"
    }
    $tip = if ($offer.description) { $offer.description } else { $offer.word }
    [System.Management.Automation.CompletionResult]::new($text, $offer.word, 'ParameterValue', $tip)
  })
  $results += @(if ($state.path) {
    foreach ($file in [System.Management.Automation.CompletionCompleters]::CompleteFilename($start)) {
      if ($state.path -eq 'dir' -and $file.ResultType -ne 'ProviderContainer') { continue }
      [System.Management.Automation.CompletionResult]::new($prefix + $file.CompletionText, $file.ListItemText, $file.ResultType, $file.ToolTip)
    }
  })
  # With no result at all, PowerShell would offer files.
  if ($results) { $results } else { '' }
}
`;
}
