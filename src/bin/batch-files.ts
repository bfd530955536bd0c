import { statSync } from "node:fs";
import { extname, resolve } from "node:path";
import type { Env } from "../model/settings.js";

export interface Launch {
  readonly file: string;
  readonly args: readonly string[];
  /** The arguments are quoted already. */
  readonly isVerbatim: boolean;
}

const variable = (env: Env, name: string): string | undefined =>
  Object.entries(env).findLast(([each]) => each.toUpperCase() === name)?.[1];

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** The file that Windows would run for a name. Node itself tries only `.com` and `.exe`. */
function findProgram(name: string, env: Env): string | undefined {
  const known = (variable(env, "PATHEXT") ?? ".COM;.EXE;.BAT;.CMD").toLowerCase().split(";");
  const runnable = known.filter((extension) => /^\.(?:com|exe|bat|cmd)$/.test(extension));
  const extensions = runnable.includes(extname(name).toLowerCase()) ? [""] : runnable;
  const onPath = /[/\\]/.test(name) ? [] : (variable(env, "PATH") ?? "").split(";").filter(Boolean);
  return [".", ...onPath]
    .flatMap((folder) => extensions.map((extension) => resolve(folder.replaceAll('"', ""), name + extension)))
    .find(isFile);
}

/** Quotes a word for cmd.exe, and for the program that a batch file hands it on to. */
function quote(word: string): string {
  if (/[\r\n]/.test(word)) throw new Error("a batch file cannot take an argument with a line break");
  if (/^[\w./:@+-]+$/.test(word)) return word;
  const escaped = word
    .replace(/(\\*)("|$)/g, "$1$1$2$2")
    // Quotes do not stop `%NAME%` from expanding. An empty slice of a variable after each sign does.
    .replaceAll("%", "%%cd:~,%");
  return `"${escaped}"`;
}

/** How to start a program on Windows, where `npm` and the like are batch files that only cmd.exe can run. */
export function launchOnWindows(name: string, args: readonly string[], env: Env): Launch {
  const path = findProgram(name, env);
  if (path === undefined || !/\.(?:bat|cmd)$/i.test(path)) return { file: name, args, isVerbatim: false };
  const line = [`"${path.replaceAll("%", "%%cd:~,%")}"`, ...args.map(quote)].join(" ");
  return {
    file: variable(env, "COMSPEC") ?? "cmd.exe",
    args: ["/d", "/e:on", "/v:off", "/s", "/c", `"${line}"`],
    isVerbatim: true,
  };
}
