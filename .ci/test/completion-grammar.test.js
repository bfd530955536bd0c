import { describe, expect, test } from "vitest";
import * as z from "zod";
import { cli } from "zodial";
import { configCommand } from "zodial/edit";
import { completion } from "zodial/generate";
import { folder } from "../../test/support.js";
import { DRIVERS, installed, session } from "./shells.js";

const flag = (meta) => z.boolean().default(false).meta(meta);
const one = (choices, meta) => z.enum(choices).optional().meta(meta);
const words = (choices, positional) => z.array(z.enum(choices)).meta({ positional });
const command = (name, shape) => z.object({ name: z.literal(name), ...shape });

const Box = z.object({
  file: one(["a.yml", "b.yml"], { short: "f" }),
  context: one(["home", "work"], { global: false }),
  level: z.enum({ 0: "Debug", 1: "Info", Debug: 0, Info: 1 }).optional(),
  init: flag({}),
  injected: flag({ layers: ["env"] }),
  command: z.discriminatedUnion("name", [
    command("logs", { follow: flag({ short: "f" }), service: one(["db", "web"], { positional: true }) }),
    command("exec", {
      detach: flag({}),
      service: z.enum(["db", "web"]).meta({ positional: true }),
      line: words(["psql", "--shell"], "rest"),
    }),
    command("time", { line: words(["make", "--shell"], "rest") }),
    command("restore", { branch: one(["main", "next"], { positional: true }), paths: words(["src"], "--") }),
  ]),
});
const builtins = { config: { flag: "conf" }, printConfig: false, completion: { hidden: true } };
const box = cli(Box, { name: "box", builtins });

const Grep = z.object({
  fixed: flag({ short: "F" }),
  color: one(["always", "never"], { nargs: "?", implicit: "always" }),
  regexp: one(["-x", "y"], { short: "e" }),
  first: one(["false", "one"], { positional: true }),
  second: one(["two"], { positional: true }),
});
const grep = cli(Grep, { name: "seek", getopt: true });

const push = command("push", { remote: z.string(), format: one(["gzip", "brotli"]) });
const Stash = z.object({ command: z.discriminatedUnion("name", [push, command("pull", {})]) });
const stash = cli(Stash, { name: "stash", files: ["stash.toml"], configCommand });

describe.each(Object.keys(DRIVERS))("%s", (name) => {
  test.skipIf(!installed[name]).each([
    ["a parent's short flag before the word", box, "box -f ", ["a.yml", "b.yml"]],
    ["the subcommand's short flag after it", box, "box logs -f ", ["db", "web"]],
    ["a flag that is not global, and only shown built-in ones", box, "box --co", ["--conf", "--context"]],
    ["no such flag after the word", box, "box logs --co", ["--conf"]],
    ["a renamed flag's negation", box, "box --no-c", ["--no-conf"]],
    ["no flag that layers leave out", box, "box --in", ["--init"]],
    ["a numeric enum's names", box, "box --level ", ["Debug", "Info"]],
    ["flags before the rest", box, "box exec --de", ["--detach"]],
    ["no flags in the rest", box, "box exec db --", ["--shell"]],
    ["the rest, past a word that looks like a flag", box, "box exec db --file p", ["psql"]],
    ["flags before a first bare word", box, "box time --fi", ["--file"]],
    ["no flags after it", box, "box time make --", ["--shell"]],
    ["other positionals before --", box, "box restore ", ["main", "next"]],
    ["only its own list after --", box, "box restore -- ", ["src"]],
    ["past a word that a boolean leaves under getopt", grep, "seek -F false ", ["two"]],
    ["no optional value in the next word", grep, "seek --color ", ["false", "one"]],
    ["an optional value after =", grep, "seek --color=", ["always", "never"]],
    ["a required value with a dash", grep, "seek -Fe -", ["-x"]],
    ["past a required value with a dash", grep, "seek -e --regexp ", ["false", "one"]],
    ["flags after a -- that was a value", grep, "seek -e -- --fi", ["--fixed"]],
    ["the config command among the others", stash, "stash ", ["config", "pull", "push"]],
    ["the config command", stash, "stash con", ["config"]],
    ["its keys", stash, "stash config get push.", ["push.format", "push.remote"]],
    ["a key's choices", stash, "stash config set push.format ", ["brotli", "gzip"]],
  ])("completes %s", (_, app, line, expected) => {
    const offers = DRIVERS[name].offers(session(completion(app, name), folder()), line);
    expect(offers.map(({ word }) => word.replace(/^--\w+=/, "")).sort()).toEqual(expected);
  });
});
