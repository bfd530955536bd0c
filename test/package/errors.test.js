import { expect, test } from "vitest";
import { node, project } from "../support.js";

const IMPORTS = `import * as z from "zod";
import * as zodial from "zodial";
import * as env from "zodial/env";
const Port = z.object({ port: z.int() });
`;

test.each([
  ["zodial.load(Port);", "ConfigError: invalid settings\nerror: port is required"],
  ["env.load(Port);", "ConfigError: invalid settings\nerror: port is required"],
  ["await zodial.loadAsync(Port);", "ConfigError: invalid settings\nerror: port is required"],
  ['zodial.cli(Port, { fields: { port: { short: "pp" } } });', "DefinitionError: port: short must be"],
  ["zodial.cli(Port.refine(async () => true)).parse(['--port=1']);", "DefinitionError: the schema is async"],
  ["await env.loadAsync(Port, { sources: 1 });", "DefinitionError: sources must be a list"],
])("uncaught, %s shows its message and the user's own line", (line, message) => {
  const { status, stderr } = node(["main.js"], { cwd: project({ "main.js": IMPORTS + line }) });
  expect(status).toBe(1);
  expect(stderr).toContain(message);
  expect(stderr.match(/^ {4}at .*/m)[0]).toMatch(/main\.js:5:/);
  expect(stderr.length).toBeLessThan(1000);
});
