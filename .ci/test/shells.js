import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { folder, isInstalled } from "../../test/support.js";

// Each driver loads a script in the real shell, completes a line, and returns `{ word, note }` records.

/** Runs a shell in `cwd`, with a home of its own that holds the script. `bin` is a folder that has the program. */
export function session(script, cwd, bin) {
  const home = folder({ script });
  const PATH = bin ? `${bin}:${process.env.PATH}` : process.env.PATH;
  const env = { PATH, HOME: home, TERM: "dumb", LC_ALL: "C.UTF-8", POWERSHELL_TELEMETRY_OPTOUT: "1" };
  return {
    home,
    read: (name) => readFileSync(join(home, name), "utf8"),
    write: (name, text) => writeFileSync(join(home, name), text),
    run(shell, args, input) {
      const result = spawnSync(shell, args, { cwd, env, input, encoding: "utf8", timeout: 50_000 });
      expect(result.status, result.stderr).toBe(0);
      return result;
    },
  };
}

/** Records the arguments that the program gets, and leaves a request for live values to the real one. */
const recording = (program) =>
  `case $2 in --zodial-complete=*) exec ${program} "$@" ;; esac; printf '%s\\0' "$@" > ~/words`;
const recorder = (line) => `${line.split(" ")[0]}() { ${recording(`env ${line.split(" ")[0]}`)}; }`;
const recorded = (shell) => shell.read("words").split("\0").slice(0, -1);

/** Types keys and Enter into an interactive bash, and returns the arguments that the program got. */
export function typeInBash(shell, keys) {
  shell.write("rc", `source ~/script\n${recorder(keys)}\n`);
  const { stderr } = shell.run("bash", ["--rcfile", join(shell.home, "rc"), "-i"], `${keys}\nexit\n`);
  expect(stderr).not.toMatch(/script: line|bash: (?!cannot set terminal|no job control)/);
  return recorded(shell);
}

/** The same for zsh, whose line editor needs a terminal. Ctrl-A inserts every match and Ctrl-L lists them. */
export function typeInZsh(shell, keys, setup = "compinit -u -D; source ~/script") {
  shell.write("keys", keys);
  shell.write(
    ".zshrc",
    `autoload -U compinit; ${setup}
    ${recorder(keys)}
    insert-all() { _main_complete; compstate[insert]=all }
    zle -C insert-all complete-word insert-all
    bindkey -e; bindkey '^A' insert-all '^L' list-choices
    zle-line-init() { print READY }; zle -N zle-line-init
    preexec() { precmd() { exit } }`,
  );
  const driver = `zmodload zsh/zpty
    zpty shell 'stty columns 200 rows 50; zsh -di'
    zpty -r shell screen '*READY*'
    zpty -w shell "$(<~/keys)"
    zpty -r shell > ~/screen; true`;
  shell.run("zsh", ["-fc", driver]);
  expect(shell.read("screen")).not.toMatch(/_zodial_\w+:/);
  return recorded(shell);
}

/** The same for fish, on a terminal that zsh lends it. */
export function typeInFish(shell, keys) {
  shell.write("keys", keys);
  shell.write(
    "rc",
    `source ~/script
    function fish_prompt; echo READY; end
    function ${keys.split(" ")[0]}; printf '%s\\0' $argv > ~/words; echo FINISHED; end`,
  );
  const driver = `zmodload zsh/zpty
    zpty shell 'stty columns 200 rows 50; TERM=xterm fish -N -C "source ~/rc"'
    zpty -r shell screen '*READY*'
    zpty -w shell "$(<~/keys)"
    zpty -r shell screen '*FINISHED*'`;
  shell.run("zsh", ["-fc", driver]);
  return recorded(shell);
}

/** The same for Nushell, on a terminal that zsh lends it and that has to tell it where the cursor is. */
export function typeInNushell(shell, keys) {
  shell.write("keys", keys);
  const [program] = keys.split(" ");
  shell.write(program, `#!/bin/sh\n${recording(`bin/${program}`)}; echo FINISHED`);
  shell.write("config.nu", "$env.config.show_banner = false; source ~/script");
  const driver = `zmodload zsh/zpty
    chmod +x ~/*; path=(~ $path)
    zpty shell 'stty columns 200 rows 50; nu --no-history --config ~/config.nu'
    while zpty -r shell screen $'*(\\e\\\\[6n|FINISHED)' && [[ $screen != *FINISHED ]]; do
      zpty -wn shell $'\\e[1;1R'
      ((typed++)) || zpty -wn shell "$(<~/keys)"$'\\r'
    done`;
  shell.run("zsh", ["-fc", driver]);
  return recorded(shell);
}

/** The words that a key which inserts every match adds to a line. */
const inserted = (words, line) => words.slice(line.split(/(?<!\\) /).length - 2).map((word) => ({ word }));

function fish(shell, line) {
  const { stdout, stderr } = shell.run("fish", ["-N", "-c", "source ~/script; complete -C $argv[1]", line]);
  expect(stderr).toBe("");
  return stdout
    .split("\n")
    .filter(Boolean)
    .map((row) => ({ word: row.split("\t")[0], note: row.split("\t")[1] }));
}

/** Nushell inserts an offer as it is, so it is also asked what argument each one makes. */
function nushell(shell, line) {
  const run = (source) => shell.run("nu", ["-n", "-c", source]).stdout;
  const call = `do $env.config.completions.external.completer ${JSON.stringify(line.split(" "))}`;
  const offers = JSON.parse(run(`source ~/script; ${call} | to json`));
  const words = run(`^printf '%s\\0' ${offers.map(({ value }) => value).join(" ")}`).split("\0");
  return offers.map(({ description }, index) => ({ word: words[index], note: description }));
}

/** So does PowerShell. Up to 7.6 it throws on the answer that means "nothing", and its line editor ignores that. */
function powershell(shell, line) {
  shell.write("line", line);
  shell.write("script.ps1", shell.read("script"));
  const source = `. ~/script.ps1
    $line = Get-Content -Raw ~/line
    try { $offers = (TabExpansion2 $line $line.Length).CompletionMatches }
    catch { if ("$_" -notmatch 'completionText') { throw } }
    ConvertTo-Json @(foreach ($offer in $offers) {
      @{ word = Invoke-Expression "printf %s $($offer.CompletionText)"; note = $offer.ToolTip }
    })`;
  const { stdout, stderr } = shell.run("pwsh", ["-NoProfile", "-NonInteractive", "-Command", source]);
  expect(stderr).toBe("");
  // It starts every relative path with a dot.
  return JSON.parse(stdout).map(({ word, note }) => ({ word: word.replace(/(?<=^|=)\.\//, ""), note }));
}

export const DRIVERS = {
  bash: { program: "bash", offers: (shell, line) => inserted(typeInBash(shell, `${line}\x1b*`), line) },
  zsh: { program: "zsh", offers: (shell, line) => inserted(typeInZsh(shell, `${line}\x01`), line) },
  fish: { program: "fish", offers: fish },
  nushell: { program: "nu", offers: nushell },
  powershell: { program: "pwsh", offers: powershell },
};

export const installed = Object.fromEntries(
  Object.entries(DRIVERS).map(([name, { program }]) => [name, isInstalled(program)]),
);
