import { describe, expect, test, vi } from "vitest";
import * as z from "zod";
import { cli } from "zodial";
import { ok } from "../support.js";
import { commands, reader, text, texts, toggle } from "./support.js";

describe("a short flag at two levels", () => {
  const logs = { follow: toggle({ short: "f" }), tail: text({ short: "n" }) };
  const Compose = z.object({ file: texts({ short: "f" }), command: commands({ logs, up: {} }) });

  test.each([
    ["-f a.yml logs -f", { file: ["a.yml"], command: { name: "logs", follow: true } }],
    ["-f logs logs", { file: ["logs"], command: { name: "logs" } }],
    ["logs -fn5 --file a.yml", { file: ["a.yml"], command: { name: "logs", follow: true, tail: "5" } }],
    ["up -f a.yml", { file: ["a.yml"], command: { name: "up" } }],
  ])("%s", (line, value) => expect(reader(Compose).value(line)).toEqual(value));
});

describe("a long flag at two levels", () => {
  const dryRun = () => z.boolean().default(false);
  const Tool = z.object({ dryRun: dryRun(), command: commands({ purge: { dryRun: dryRun() } }) });

  test.each([
    ["purge --dry-run", true, true],
    ["--dry-run purge", true, false],
    ["--dry-run purge --no-dry-run", false, false],
    ["purge --purge.dry-run", false, true],
  ])("%s", (line, outer, inner) => {
    expect(reader(Tool).value(line)).toEqual({ dryRun: outer, command: { name: "purge", dryRun: inner } });
  });

  test("sets only those that its value fits, and is refused once if it fits neither", () => {
    const format = (...names) => z.enum(names).optional();
    const { value, problems } = reader(
      z.object({
        format: format("text", "json"),
        command: commands({ save: { format: format("json", "csv") } }),
      }),
    );
    expect(value("save --format json")).toEqual({
      format: "json",
      command: { name: "save", format: "json" },
    });
    expect(value("save --format text")).toEqual({ format: "text", command: { name: "save" } });
    expect(value("save --format csv")).toEqual({ command: { name: "save", format: "csv" } });
    expect(problems("save --format xml")).toHaveLength(1);
  });

  test("is read by each field's own type and bounds", () => {
    const { value } = reader(
      z.object({ limit: text(), command: commands({ list: { limit: z.int().min(1).optional() } }) }),
    );
    expect(value("list --limit 07")).toEqual({ limit: "07", command: { name: "list", limit: 7 } });
    expect(value("list --limit 0")).toEqual({ limit: "0", command: { name: "list" } });
  });

  test("reaches the levels down to the word that it follows", () => {
    const inner = { name: "add", force: true };
    const remote = { force: toggle(), command: commands({ add: { force: toggle() } }) };
    const { value } = reader(z.object({ force: toggle(), command: commands({ remote }) }));
    const outer = { force: true, command: { name: "remote", force: true, command: { name: "add" } } };
    expect(value("remote --force add")).toEqual(outer);
    expect(value("remote add --force")).toEqual({ ...outer, command: { ...outer.command, command: inner } });
  });
});

describe("global: false", () => {
  const Git = z.object({
    dir: text({ short: "C", global: false }),
    log: z.object({ level: text() }).optional().meta({ global: false }),
    command: commands({ commit: { reuse: text({ short: "C" }), dir: toggle() }, status: {} }),
  });
  const { value, problems } = reader(Git);

  test("frees the flag's names below", () => {
    const command = { name: "commit", reuse: "HEAD", dir: true };
    expect(value("-C repo commit -C HEAD --dir")).toEqual({ dir: "repo", command });
    expect(value("commit --dir")).toEqual({ command: { name: "commit", dir: true } });
  });

  test.each(["-C", "--dir", "--log-level"])("says where %s goes", (flag) => {
    expect(ok(reader(Git).result(`${flag} x status`)).warnings).toEqual([]);
    expect(problems(`status ${flag} x`)).toEqual([`${flag}: unknown flag here; it goes before status`]);
  });

  test("works anywhere on the line of a default subcommand, which has no word", () => {
    const dev = z.object({ name: z.literal("dev").default("dev"), root: text({ positional: true }) });
    const Vite = z.object({ mode: text({ global: false }), command: z.discriminatedUnion("name", [dev]) });
    expect(reader(Vite).value("app --mode x")).toEqual({ mode: "x", command: { name: "dev", root: "app" } });
  });
});

describe('the "" handler', () => {
  const remote = { verbose: toggle({ short: "v" }), command: commands({ add: {} }).optional() };
  const app = cli(z.object({ dir: text(), command: commands({ remote }).optional() }));

  test.each([
    [[], "program", {}],
    [["remote", "-v"], "remote", { name: "remote", verbose: true }],
    [["remote", "add"], "add", { name: "add" }],
  ])("%j", async (argv, name, own) => {
    const called = vi.fn();
    const handler = (label) => (command) => void called(label, command);
    const handlers = { "": handler("program"), remote: { "": handler("remote"), add: handler("add") } };
    expect(await app.run(handlers, { argv, env: {} })).toBe(0);
    expect(called.mock.calls).toEqual([[name, own]]);
  });
});
