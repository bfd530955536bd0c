// V8 skims each function when it loads a file, and reads it again at the first call. A function in
// parentheses is compiled at once instead, so those that every run calls are put in parentheses.
import { Session } from "node:inspector/promises";
import * as z from "zod";

/** A run with the commonest parts: a subcommand, a group, flags, and a config file that is absent. */
function usualRun({ cli }) {
  const group = z.object({ level: z.int().min(1).default(1), mode: z.enum(["a", "b"]) });
  const copy = z.object({ name: z.literal("copy"), to: z.string(), skip: z.array(z.string()), group });
  const quiet = z.boolean().optional().meta({ short: "q" });
  const schema = z.object({ quiet, command: z.discriminatedUnion("name", [copy]) });
  const argv = "copy -q --to a --skip b --group-level 2 --group-mode a".split(" ");
  cli(schema, { name: "app", files: ["absent.toml"] }).parse({ argv, env: { HOME: "/" } });
}

/** Every function of a module that V8 has seen after the usual run, outer ones first. */
async function functionsOf(code) {
  const url = `data:text/javascript;base64,${Buffer.from(code).toString("base64")}`;
  const session = new Session();
  session.connect();
  await session.post("Profiler.enable");
  await session.post("Profiler.startPreciseCoverage", { callCount: true });
  usualRun(await import(url));
  const { result } = await session.post("Profiler.takePreciseCoverage");
  session.disconnect();
  const [_module, ...functions] = result.find((script) => script.url === url).functions;
  return functions.map(({ ranges: [whole] }) => whole);
}

/** The same ES module, with the functions of a usual run marked for V8 to compile as it loads them. */
export async function withCompileHints(code) {
  const characters = code.split("");
  const declarations = [];
  let outerEnd = 0;
  for (const { startOffset: start, endOffset: end, count } of await functionsOf(code)) {
    const isOuter = start >= outerEnd;
    if (isOuter) outerEnd = end;
    const [head, name] = /^function[*\s]*([\w$]*)\s*\(/.exec(code.slice(start, end)) ?? [];
    if (count === 0 || !head || (name && !isOuter)) continue;
    characters[start] = `${name && `var ${name}=`}(${characters[start]}`;
    characters[end - 1] += name ? ");" : ")";
    if (name) declarations.push([start, end]);
  }
  // A declaration has become a variable, and so has to be hoisted by hand.
  const hoisted = declarations.map(([start, end]) => characters.slice(start, end).join(""));
  for (const [start, end] of declarations) characters.fill("", start, end);
  return hoisted.join("\n") + characters.join("");
}
