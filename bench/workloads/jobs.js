import { readFileSync } from "node:fs";
import { createEnv } from "@t3-oss/env-core";
import { cleanEnv, num, str } from "envalid";
import * as toml from "smol-toml";
import * as z from "zod";
import { cli, load } from "zodial";
import { times } from "./times.js";

const host = (index) => ({
  address: `node-${index}.example.com`,
  port: 8000 + (index % 1000),
  enabled: index % 2 === 0,
  tags: ["web", `zone-${index % 7}`],
});

const fleet = () => ({
  list: times(5500, host),
  byName: Object.fromEntries(times(5500, (index) => [`h${index}`, host(index)])),
});

function fleetSchema() {
  const Host = z.object({
    address: z.string(),
    port: z.int().max(65535),
    enabled: z.boolean().default(true),
    tags: z.array(z.string()).default([]),
  });
  return z.object({ list: z.array(Host), byName: z.record(z.string(), Host) });
}

const fromFile = (file, parse) => ({
  floor: (schema) => schema().parse(parse(readFileSync(file, "utf8"))),
  zodial: (schema) => load(schema(), { files: [file] }),
});

const OPTIONS = [() => z.string().optional(), () => z.int().default(1), () => z.boolean().default(false)];

function subcommand(index) {
  const options = times(12, (at) => [`option${at}`, OPTIONS[at % 3]().describe(`Option ${at}`)]);
  return z.object({ name: z.literal(`task${index}`), ...Object.fromEntries(options) });
}

/** Every other variable is a number. */
const byVariable = (text, number) =>
  Object.fromEntries(times(300, (index) => [`SETTING_${index}`, index % 2 ? number(index) : text(index)]));

/**
 * Work whose cost is compared with a floor. Each of `ways` gets `schema`, a function that builds the
 * schema, and must give what the floor gives; `sample` picks the part to compare.
 */
export const JOBS = [
  {
    name: "json",
    title: "1 MB of JSON, lists and records of objects",
    files: () => ({ "app.json": JSON.stringify(fleet()) }),
    schema: fleetSchema,
    ways: fromFile("app.json", JSON.parse),
  },
  {
    name: "toml",
    title: "The same as TOML",
    files: () => ({ "app.toml": toml.stringify(fleet()) }),
    schema: fleetSchema,
    ways: fromFile("app.toml", toml.parse),
  },
  {
    name: "subcommands",
    title: "60 subcommands of 12 options",
    schema: () => z.object({ command: z.discriminatedUnion("name", times(60, subcommand)) }),
    ways: {
      floor: (schema) =>
        schema().parse({ command: { name: "task42", option0: "a", option1: 5, option2: true } }),
      zodial: (schema) =>
        cli(schema(), { name: "app" }).parse(["task42", "--option0=a", "--option1=5", "--option2"]),
    },
  },
  {
    name: "numbers",
    title: "16 MB of small numbers in JSON, in a 512 MB heap",
    files: () => ({ "app.json": JSON.stringify({ numbers: times(8_000_000, (index) => index % 10) }) }),
    nodeFlags: ["--max-old-space-size=512"],
    schema: () => z.object({ numbers: z.array(z.number()) }),
    ways: fromFile("app.json", JSON.parse),
    sample: ({ numbers }) => ({ length: numbers.length, last: numbers.at(-1) }),
  },
  {
    name: "variables",
    title: "300 variables",
    variables: byVariable((index) => `text ${index}`, String),
    schema: () =>
      byVariable(
        () => z.string(),
        () => z.coerce.number(),
      ),
    ways: {
      floor: (shape) => z.object(shape()).parse(process.env),
      zodial: (shape) => load(z.object(shape())),
      "t3-env": (shape) => createEnv({ server: shape(), runtimeEnv: process.env }),
      envalid: () =>
        cleanEnv(
          process.env,
          byVariable(
            () => str(),
            () => num(),
          ),
        ),
    },
  },
];
