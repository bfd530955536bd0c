import { describe, expect, test } from "vitest";
import * as z from "zod";
import { safeLoad } from "zodial";
import { attempt, errors, ok, parsed } from "../support.js";

const region = z.string().default("eu");
const Tool = z.object({
  verbose: z.boolean().default(false).meta({ short: "v" }),
  label: z.string().optional(),
  command: z.discriminatedUnion("name", [
    z.object({ name: z.literal("list"), region, limit: z.int().default(10) }).meta({ aliases: ["ls"] }),
    z.object({ name: z.literal("create"), region, limit: z.string().optional(), size: z.int().default(1) }),
    z.object({
      name: z.literal("remote"),
      command: z.discriminatedUnion("action", [
        z.object({ action: z.literal("add"), url: z.string().meta({ positional: true }) }),
        z.object({ action: z.literal("show").default("show") }),
      ]),
    }),
  ]),
});

const command = (given) => parsed(Tool, given).command;

describe("words", () => {
  test("a parent's flags work on either side", () => {
    expect(parsed(Tool, { argv: "-v list" })).toEqual(parsed(Tool, { argv: "list -v" }));
    expect(parsed(Tool, { argv: "remote -v add u" }).verbose).toBe(true);
  });

  test("a flag's value is no subcommand", () => {
    expect(parsed(Tool, { argv: "--label list create" })).toMatchObject({
      label: "list",
      command: { name: "create" },
    });
  });

  test("they nest, have aliases, and may have a default", () => {
    expect(command({ argv: "remote add list" })).toEqual({
      name: "remote",
      command: { action: "add", url: "list" },
    });
    expect(command({ argv: "remote" })).toEqual({ name: "remote", command: { action: "show" } });
    expect(command({ argv: "ls" }).name).toBe("list");
  });

  test("a union at the root is a set of subcommands", () => {
    const schema = z.discriminatedUnion("do", [
      z.object({ do: z.literal("up"), n: z.int() }),
      z.object({ do: z.literal("down") }),
    ]);
    expect(parsed(schema, { argv: "up --n 2" })).toEqual({ do: "up", n: 2 });
    expect(parsed(schema, { argv: "up", files: { "a.toml": "[up]\nn = 3" } })).toEqual({ do: "up", n: 3 });
    expect(parsed(schema, { argv: "--do down", commandKey: false })).toEqual({ do: "down" });
  });

  test("commandKey names another key, and an optional one may be left out", () => {
    const schema = z.object({ mode: Tool.shape.command.optional() });
    expect(parsed(schema, { argv: "ls", commandKey: "mode" }).mode.name).toBe("list");
    expect(parsed(schema, { commandKey: "mode", env: { APP_REGION: "us" } })).toEqual({});
  });

  test.each([
    ["", "a subcommand is required"],
    ["craete --size 1", 'unknown command "craete"; did you mean create?'],
    ["zzz", 'unknown command "zzz"; expected list, create or remote'],
    ["list --size 1", "--size: unknown flag here; it belongs to create"],
    [
      "remote add",
      "url is required: pass <url>, set APP_REMOTE_ADD_URL, or add url under [remote.add] in a --config file",
    ],
  ])("%j is refused", (argv, line) => expect(errors(Tool, { argv })).toEqual([line]));
});

describe("sections and variables", () => {
  test("the more specific one wins within a layer, and a higher layer over both", () => {
    const files = { "a.toml": 'region = "top"\nsize = 2\n[create]\nregion = "section"' };
    expect(command({ argv: "create", files })).toMatchObject({ region: "section", size: 2 });
    expect(command({ argv: "list", files }).region).toBe("top");
    expect(command({ argv: "create", files, env: { APP_REGION: "a" } }).region).toBe("a");
    expect(command({ argv: "create", env: { APP_CREATE_REGION: "b", APP_REGION: "a" } }).region).toBe("b");
  });

  test("what belongs to other subcommands is no error", () => {
    const given = {
      argv: "list",
      files: { "a.toml": 'size = 2\n[create]\nsize = "bad"' },
      env: { APP_CREATE_SIZE: "x" },
    };
    expect(ok(attempt(Tool, given)).warnings).toEqual([]);
  });

  test("a top-level value that the subcommands differ on is left unused, with a warning", () => {
    const result = ok(
      attempt(Tool, { argv: "list", files: { "a.toml": "limit = 3" }, env: { APP_LIMIT: "4" } }),
    );
    expect(result.value.command.limit).toBe(10);
    expect(result.warnings.map(({ message }) => message)).toEqual([
      "is not used, since each subcommand has its own schema for it; put it under [list]",
      "is not used, since each subcommand has its own schema for it; set APP_LIST_LIMIT",
    ]);
  });

  test("a misspelt section gets a suggestion", () => {
    const { warnings } = ok(attempt(Tool, { argv: "list", files: { "a.toml": "[craete]\nsize = 2" } }));
    expect(warnings).toMatchObject([{ message: "unknown key; did you mean create?", origin: { line: 1 } }]);
  });
});

describe("variant groups", () => {
  const Storage = z.discriminatedUnion("type", [
    z.object({
      type: z.literal("disk").default("disk"),
      dir: z.string().default("/data"),
      retries: z.int().default(0),
    }),
    z.object({ type: z.literal("s3"), bucket: z.string(), retries: z.int().default(3) }),
  ]);
  const schema = z.object({ storage: Storage });

  test("the discriminator may come from any layer", () => {
    expect(parsed(schema, { env: { APP_STORAGE_TYPE: "s3" }, argv: "--storage-bucket b" }).storage).toEqual({
      type: "s3",
      bucket: "b",
      retries: 3,
    });
  });

  test("a default discriminator gives that variant, with its defaults", () => {
    expect(parsed(schema).storage).toEqual({ type: "disk", dir: "/data", retries: 0 });
  });

  test("choosing another variant drops what lower layers set for the old one", () => {
    const files = { "a.toml": '[storage]\ntype = "s3"\nbucket = "b"\nretries = 9' };
    const result = ok(attempt(schema, { files, argv: "--storage-type disk" }));
    expect([result.value.storage, result.warnings]).toEqual([{ type: "disk", dir: "/data", retries: 0 }, []]);
  });

  test("a flag of another variant, a wrong tag and a missing member are refused", () => {
    expect(errors(schema, { argv: "--storage-bucket b" })).toEqual([
      "--storage-bucket: applies only when type is s3",
    ]);
    expect(errors(schema, { argv: "--storage-type dsik" })).toEqual([
      '--storage-type: expected disk or s3 (got "dsik"); did you mean disk?',
    ]);
    expect(errors(schema, { argv: "--storage-type s3" })[0]).toMatch(
      /^storage\.bucket is required: pass --storage-bucket/,
    );
  });

  test("under load, every discriminated union is one", () => {
    expect(ok(safeLoad(Storage, { env: { TYPE: "s3", BUCKET: "b" } })).value).toEqual({
      type: "s3",
      bucket: "b",
      retries: 3,
    });
    expect(ok(safeLoad(Tool, { env: { COMMAND_NAME: "list" } })).value.command.name).toBe("list");
  });
});
