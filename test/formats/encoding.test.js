import { describe, expect, test } from "vitest";
import * as z from "zod";
import { attempt, errors, ok } from "../support.js";

const schema = z.object({ db: z.object({ name: z.string(), port: z.int() }) });

const TEXTS = {
  "a.toml": '[db]\nname = "café 日本"\nport = 5\n',
  "a.ini": "[db]\nname = café 日本\nport = 5\n",
  "a.json": '{"db": {\n"name": "café 日本",\n"port": 5}}\n',
  ".env": "APP_DB_NAME=café 日本\n\nAPP_DB_PORT=5\n",
};

const utf16 = (text) => Buffer.from(text, "utf16le");

const SAVES = {
  "UTF-8 with a BOM": (text) => `\ufeff${text}`,
  CRLF: (text) => text.replaceAll("\n", "\r\n"),
  CR: (text) => text.replaceAll("\n", "\r"),
  "UTF-16 as PowerShell saves it": (text) => utf16(`\ufeff${text.replaceAll("\n", "\r\n")}`),
  "UTF-16LE with no BOM": utf16,
  "UTF-16BE": (text) => utf16(`\ufeff${text}`).swap16(),
  "UTF-16BE with no BOM": (text) => utf16(text).swap16(),
  "no final newline": (text) => text.trimEnd(),
  "spaces at the line ends": (text) => text.replaceAll("\n", " \t\n"),
};

describe.each(Object.entries(TEXTS))("%s", (name, text) => {
  test.each(Object.entries(SAVES))("%s reads as the clean file", (_, save) => {
    const result = ok(attempt(schema, { files: { [name]: save(text) } }));
    expect([result.value, result.origin("db.port").line]).toEqual([
      { db: { name: "café 日本", port: 5 } },
      3,
    ]);
  });

  test("a legacy code page is refused, with its line", () => {
    const line = text.slice(0, text.indexOf("é")).split("\n").length;
    expect(errors(schema, { files: { [name]: Buffer.from(text.replace("日本", ""), "latin1") } })).toEqual([
      expect.stringMatching(new RegExp(`^${name}:${line}:\\d+: not valid UTF-8: .*Windows-1252`)),
    ]);
  });
});
