import { spawnSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { cli } from "zodial";
import { manPage, markdown } from "zodial/generate";
import { isInstalled } from "../support.js";
import { kitchen, ODD_CHOICES, ODD_TEXT, odd, ship, tsconfig } from "./apps.js";

const bare = cli(z.object({}), { name: "bare" });
const long = cli(z.object({ url: z.string().default(`https://example.com/${"x".repeat(150)}`) }), {
  name: '.a"b',
  version: "1\n.so x",
  description: `${"日本語".repeat(40)} 🎉\x1b[31m\n\n  indented\ttab`,
});

describe.skipIf(!isInstalled("groff"))("the man page", () => {
  const groff = (app, ...args) =>
    spawnSync("groff", ["-man", "-ww", ...args], { input: manPage(app), encoding: "utf8" });
  const rendered = (app) => groff(app, "-Tutf8", "-P-cbou", "-rLL=400n").stdout.replace(/^ +/gm, "");

  test.each(Object.entries({ ship, odd, kitchen, tsconfig, bare, long }))(
    "of %s gives no warning",
    (_, app) => {
      for (const device of ["ps", "utf8", "ascii"])
        expect(groff(app, `-T${device}`, "-z")).toMatchObject({ status: 0, stderr: "" });
    },
  );

  test("gives an option's flag, type, default, variable and file key", () => {
    expect(rendered(ship)).toContain(
      "--db-max-conns <int>\nSize of the pool\n[1 to 99]\nType: integer\nDefault: 10\n" +
        "Variable: SHIP_DB_MAX_CONNS\nFile key: db.maxConns\n",
    );
    expect(rendered(ship)).toContain("Variable: SHIP_REMOTE_ADD_FETCH\nFile key: remote.add.fetch\n");
  });

  test("has the usual sections, and one for each subcommand", () => {
    const page = rendered(ship);
    expect(page).toContain("NAME\nship - Builds and ships\n");
    expect(page).toContain("SHIP REMOTE ADD\nship remote add [options] <kind> [folder]\n");
    expect(page).toContain("EXAMPLES\nship build --target web\n");
    expect(page).toContain("FILES\nship.toml\n");
    expect(page).toMatch(/^ship 1\.2\.3 +SHIP\(1\)$/m);
  });

  test("shows odd text as it was written", () => {
    expect(rendered(odd)).toContain(`DESCRIPTION\n${ODD_TEXT}\n`);
    expect(rendered(odd)).toContain(`choices: ${ODD_CHOICES.join(", ")}`);
  });
});

describe("the Markdown", () => {
  test("gives an option's flag, variable, file key, type and default", () => {
    const lines = markdown(ship).split("\n");
    expect(lines).toContain("| Option | Variable | File key | Type | Default | Description |");
    expect(lines).toContain(
      "| `--db-max-conns <int>` | `SHIP_DB_MAX_CONNS` | `db.maxConns` | integer | `10` | Size of the pool (1 to 99) |",
    );
    expect(lines).toContain(
      "| `--fetch` | `SHIP_REMOTE_ADD_FETCH` | `remote.add.fetch` | boolean | `false` |",
    );
  });

  test("has a heading for each subcommand", () => {
    expect(markdown(ship).match(/^#+ ship.*/gm)).toEqual([
      "# ship",
      "## ship build",
      "## ship remote",
      "## ship remote add",
      "## ship remote remove",
    ]);
  });

  test.each(Object.entries({ odd, kitchen, tsconfig }))("keeps the tables of %s rectangular", (_, app) => {
    const tables = markdown(app)
      .split("\n\n")
      .filter((block) => block.startsWith("|"));
    expect(tables.length).toBeGreaterThan(1);
    for (const table of tables) {
      const widths = table
        .trim()
        .split("\n")
        .map((row) => row.replace(/\\./g, "").split("|").length);
      expect(new Set(widths).size).toBe(1);
    }
  });

  test("escapes odd text, and fences an example that holds a fence", () => {
    const page = markdown(odd);
    expect(page).toContain(
      'it\'s "\\$(touch marker)" \\`touch marker\\` a\\|b \\\\fB \\*/ \\<b\\> \\[x\\]: (y)<br>.so marker<br>',
    );
    expect(page).toContain("````text\n.so marker\n```\n# heading\n````");
  });
});

describe.each([manPage, markdown])("%o", (write) => {
  test("leaves out what is hidden or secret", () => {
    expect(write(ship)).not.toMatch(/internal|backdoor|unlock|hunter2/i);
    expect(write(kitchen)).not.toContain("hunter2");
  });

  test("gives every option's variable, whatever its kind", () => {
    const variables = new Set(kitchen.help().match(/KITCHEN_\w+/g));
    expect(variables.size).toBeGreaterThan(45);
    expect(new Set(write(kitchen).match(/KITCHEN_\w+/g))).toEqual(variables);
  });
});
