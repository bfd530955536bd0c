import type { Definition } from "../app/app.js";
import { parse } from "../app/parse.js";
import { print, textResult } from "../app/results.js";
import { warn } from "../app/values.js";
import { inForce } from "../explain/in-force.js";
import { follow } from "../explain/origin.js";
import type { Place } from "../explain/place.js";
import { redactorFor } from "../explain/secrets.js";
import { systemHost } from "../hosts/index.js";
import { itemsOf, pairsOf } from "../model/data.js";
import { withInput } from "../model/host.js";
import { MAX_DEPTH } from "../model/limits.js";
import type { Path } from "../model/problem.js";
import { runAsync, startRun } from "../model/run.js";
import { cliModel } from "../schema/index.js";
import { secrecyAt } from "../schema/secrecy.js";
import { maskCredentials } from "../text/credentials.js";
import { stringifyJson } from "../text/json.js";
import type { Redact } from "../text/redact.js";
import { MASK } from "../text/show.js";

const bytesText = (bytes: Buffer, redact: Redact): string =>
  redact(String(bytes)) === String(bytes) ? bytes.toString("base64") : MASK;

/** The value as JSON data. A transform may have moved a secret, so what it made is searched too. */
function masked(root: Place): unknown {
  const redact = redactorFor(root);
  const convert = (part: unknown, path: Path): unknown => {
    if (part === undefined || part === null || typeof part === "function" || path.length > MAX_DEPTH)
      return null;
    const { place, rest } = follow(root, path);
    const isSingle = typeof part !== "object" || !place.resolved.children;
    if (
      place.hidesKeys ||
      (place.isSecret && isSingle) ||
      (typeof part === "string" && secrecyAt(place.secrecy, rest).isSecret)
    )
      return MASK;
    if (typeof part === "string")
      return maskCredentials(rest.length === 0 && part === place.resolved.input ? part : redact(part));
    if (typeof part !== "object") return part;
    if (part instanceof Uint8Array) return bytesText(Buffer.from(part), redact);
    if ("toJSON" in part && typeof part.toJSON === "function") return convert(part.toJSON(), path);
    const items = itemsOf(part);
    if (items) return items.map((item, index) => convert(item, [...path, index]));
    const pairs = (pairsOf(part) ?? Object.entries(part)).filter(([, item]) => item !== undefined);
    return Object.fromEntries(pairs.map(([key, item]) => [key, convert(item, [...path, String(key)])]));
  };
  return convert(root.whole.value, []);
}

export async function run({ schema, settings }: Definition, argv: readonly string[]): Promise<number> {
  const state = startRun(cliModel(schema, settings), withInput(systemHost, argv));
  const outcome = await runAsync(parse(state, true));
  if (outcome.status !== "ok") return print(systemHost, textResult(state, outcome));
  warn(systemHost, state.warnings);
  systemHost.write("stdout", `${stringifyJson(masked(inForce(outcome.root, "guess")), "  ")}\n`);
  return 0;
}
