import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { builtProject, compile, OWN_TSC } from "./compile.js";

const times = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join("\n");

const LEAVES = [
  "z.string()",
  "z.int().default(1)",
  "z.boolean().optional()",
  'z.enum(["a", "b"])',
  "z.array(z.url())",
];

const leaves = (stem) => times(10, (index) => `${stem}${index}: ${LEAVES[index % LEAVES.length]},`);
const group = (g) => times(5, (s) => `s${s}: z.object({ ${leaves(`k${g}${s}`)} }).optional(),`);

const SCHEMAS = {
  "250 leaves": {
    code: `const Options = z.object({ ${times(5, (g) => `g${g}: z.object({ ${group(g)} }),`)} });`,
    path: "g4.s4.k449",
  },
  "a recursive object": {
    code: `const Options = z.object({
      name: z.string(),
      ${times(10, (index) => `get child${index}() { return Options.optional(); },`)}
    });`,
    path: "child9",
  },
  "a recursive union of 20 options": {
    code: `
      type Rule = ${times(20, (index) => `| { kind: "k${index}"; left: Rule; right: Rule[] }`)};
      declare const Rule: z.ZodType<Rule, Rule>;
      const Options = z.object({ rule: Rule });`,
    path: "rule.right.*",
  },
  "12 objects that all refer to each other": {
    code: `
      ${times(12, (own) => `interface T${own} { id${own}: string; ${times(12, (other) => `to${other}?: T${other}[];`)} }`)}
      declare const Options: z.ZodType<T0, T0>;`,
    path: "to1.*.id1",
  },
  "any JSON": { code: "const Options = z.object({ extra: z.json() });", path: "extra.*" },
};

function instantiations(project, code) {
  writeFileSync(join(project, "cost.ts"), `import * as z from "zod"; import { cli } from "zodial";\n${code}`);
  const options = { module: "nodenext", skipLibCheck: true, extendedDiagnostics: true, singleThreaded: true };
  const { status, output } = compile(OWN_TSC, project, ["cost.ts"], options);
  expect(status, output).toBe(0);
  return Number(/^Instantiations: +(\d+)/m.exec(output)[1]);
}

test.each(Object.entries(SCHEMAS))("typed settings are cheap to check for %s", (_, { code, path }) => {
  const project = builtProject();
  const zodAlone = instantiations(project, code);
  const withZodial = instantiations(
    project,
    `${code}
    cli(Options, { fields: { "${path}": { hidden: true } }, defaults: {}, freeze: true }).run(() => {});
    // @ts-expect-error
    cli(Options, { fields: { "absent.${path}": { hidden: true } } });`,
  );
  expect(withZodial - zodAlone).toBeLessThan(100_000);
});
