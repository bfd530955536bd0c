import * as z from "zod";
import { KINDS } from "./generate.js";

// These are methods that Zod 3 and Zod 4 both have, since the command runs on the user's Zod.
const words = (description: string): z.ZodDefault<z.ZodArray<z.ZodString>> =>
  z.array(z.string()).default([]).describe(description);
const toggle = (description: string): z.ZodDefault<z.ZodBoolean> =>
  z.boolean().default(false).describe(description);

const target = {
  module: z
    .string()
    .describe("./file.js#Export or package#Export: a schema or an app. The default export needs no #"),
  name: z.string().optional().describe("The program's name, which also gives the prefix of its variables"),
  envPrefix: z.string().optional().describe("The prefix of its variables"),
};

const Run = z
  .object({ action: z.literal("run"), ...target, args: words("The schema's own arguments, after --") })
  .describe("Treat a schema as a CLI, and print the value as JSON with secrets masked");

const Check = z
  .object({
    action: z.literal("check"),
    ...target,
    files: z.array(z.string()).min(1).describe("Config or .env files"),
    section: z.string().optional().describe("Read one table of each file, such as tool.serve"),
    complete: toggle("The files together must give every required value"),
    strict: toggle("A warning, such as an unknown key, is an error too"),
    fix: toggle("Rewrite renamed keys, and list each change"),
    json: toggle("Print the problems as JSON"),
  })
  .describe("Check config or .env files");

const Exec = z
  .object({
    action: z.literal("exec"),
    ...target,
    program: z.array(z.string()).min(1).describe("The program and its arguments, after --"),
    config: words("Read settings from a file"),
    dotenv: words("Read variables from a .env file"),
    secretsDir: z.string().optional().describe("A folder with one file for each variable"),
  })
  .describe("Validate the settings, then start a program with them as variables");

const Generate = z
  .object({ action: z.literal("generate"), kind: z.enum(KINDS).describe("What to print"), ...target })
  .describe("Print a completion script, a manual, a JSON Schema or a starter file");

export const Options = z
  .object({ command: z.discriminatedUnion("action", [Run, Check, Exec, Generate]) })
  .describe("Use a Zod schema from the command line.");

/** Zod 3 has no `.meta()`. */
export const fields = {
  "command.module": { positional: true },
  "command.kind": { positional: true },
  "command.args": { positional: true },
  "command.files": { positional: true },
  "command.program": { positional: true },
  "command.config": { metavar: "file" },
  "command.dotenv": { metavar: "file" },
  "command.secretsDir": { metavar: "dir" },
} as const;
