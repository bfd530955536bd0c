import { type Expansion, expand } from "../text/expand.js";
import type { DotenvSyntax, WrittenValue } from "./dotenv.js";

const COMPOSE_ESCAPES: Readonly<Record<string, string>> = {
  a: "\x07",
  b: "\b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
  v: "\v",
  '"': '"',
  "\\": "\\",
  // The expansion that follows makes one of the two.
  $: "$$",
};

function withoutComposeEscapes({ text, quote }: WrittenValue): string {
  return text.replace(
    quote === '"' ? /\\([abfnrtv"\\$]|0[0-3][0-7]{2})/g : /\\(\$)/g,
    (_, code: string) => COMPOSE_ESCAPES[code] ?? String.fromCharCode(Number.parseInt(code, 8)),
  );
}

/** Reads a value's escapes and references. One in single quotes has none to expand, and gives a string. */
export function readDotenvValue(
  written: WrittenValue,
  syntax: DotenvSyntax,
  lookUp: (name: string) => string | undefined,
): Expansion | string {
  const { text, quote } = written;
  if (quote === "'") return text;
  if (syntax === "compose") return expand(withoutComposeEscapes(written), "compose", lookUp);
  const unescaped = quote === '"' ? text.replaceAll("\\n", "\n").replaceAll("\\r", "\r") : text;
  return /[$\\#]/.test(unescaped) ? expand(unescaped, quote === "`" ? "basic" : "shell", lookUp) : unescaped;
}

/** Whether the first release's writer spelt some text this way. It meant every character as it stands. */
export function isFromEarlierWriter({ text, quote }: WrittenValue): boolean {
  if (quote === '"') return /'|\\[nr]/.test(text) && !/["\n]|\$\{/.test(text);
  return quote === "`" && text.includes("'") && /"|\\[nr]|\$\{/.test(text);
}
