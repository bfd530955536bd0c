#!/usr/bin/env node
import { createRequire } from "node:module";
import { check } from "./bin/check.js";
import { exec } from "./bin/exec.js";
import { generate } from "./bin/generate.js";
import { loadDefinition } from "./bin/module.js";
import { fields, Options } from "./bin/options.js";
import { run } from "./bin/run.js";
import { cli } from "./cli.js";
import { systemHost } from "./hosts/index.js";
import { childOf } from "./model/data.js";
import { messageOf } from "./model/problem.js";
import { escapeControls } from "./text/show.js";

const version = String(childOf(createRequire(import.meta.url)("../package.json"), "version"));
const app = cli(Options, { name: "zodial", version, envPrefix: false, fields });

try {
  await app.run({
    run: async (command) => run(await loadDefinition(command), command.args),
    check: async (command) => check(await loadDefinition(command), command),
    exec: async (command) => exec(await loadDefinition(command), command),
    generate: async (command) => generate(await loadDefinition(command), command.kind),
  });
} catch (error) {
  systemHost.write("stderr", `error: ${escapeControls(messageOf(error))}\n`);
  systemHost.exitCode(2);
}
