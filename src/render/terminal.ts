import type { Host, Stream } from "../model/host.js";

/** How text should be laid out. */
export interface Terminal {
  readonly columns: number;
  readonly color: boolean;
}

const CODES = { heading: "1;4", name: "1", value: "36", faint: "2", error: "1;31", warning: "1;33" } as const;

export type Style = keyof typeof CODES;

export const paint = ({ color }: Terminal, style: Style | undefined, text: string): string =>
  color && style && text ? `\x1b[${CODES[style]}m${text}\x1b[0m` : text;

export function terminalOf({ columns, env }: Host, stream: Stream): Terminal {
  const actual = columns(stream);
  const forced = env.peek("FORCE_COLOR");
  const wantsColor = forced
    ? forced !== "0" && forced !== "false"
    : actual !== undefined && env.peek("TERM") !== "dumb";
  const asked = Number(env.peek("COLUMNS"));
  return { columns: asked > 0 ? asked : actual || 80, color: wantsColor && !env.peek("NO_COLOR") };
}
