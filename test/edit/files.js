import fc from "fast-check";
import * as z from "zod";

export const Schema = z.object({
  displayName: z.string().optional(),
  maxConns: z.int().optional(),
  ratio: z.number().optional(),
  dryRun: z.boolean().optional(),
  tags: z.array(z.string()).optional(),
  since: z.date().optional(),
  db: z.object({
    hostName: z.string().optional(),
    poolSize: z.bigint().optional(),
    tls: z.object({ enabled: z.boolean().optional(), certPath: z.string().optional() }),
  }),
  labels: z.record(z.string(), z.string()).default({}),
});

const PIECES = [
  ...[..." \t\n\r\"'`\\$#;,=:-[]{}*&!|>%@", " #", "'''", '"""', "//", "/*", "\r\n", "${A}", "$A", "\\n"],
  ...["a", "null", "true", "no", "1", "007", "1e3", "2024-03-04", "é", "日本", "😀", "C:\\new", "\u00a0"],
];
const text = fc.array(fc.constantFrom(...PIECES), { maxLength: 4 }).map((pieces) => pieces.join(""));

/** By key: the kind of value, and the values that an edit may give it. */
export const KEYS = {
  displayName: ["string", text],
  maxConns: ["number", fc.maxSafeInteger()],
  ratio: ["number", fc.double({ noNaN: true, noDefaultInfinity: true })],
  dryRun: ["boolean", fc.boolean()],
  tags: ["list", fc.array(text, { maxLength: 3 })],
  since: ["date", fc.date({ min: new Date(0), max: new Date(4e12), noInvalidDate: true })],
  "db.hostName": ["string", text],
  "db.poolSize": ["number", fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n })],
  "db.tls.enabled": ["boolean", fc.boolean()],
  "db.tls.certPath": ["string", text],
  "labels.team": ["string", text],
  "labels.tier": ["string", text],
};

/** How people write values. A `→` stands for the indent of a further line. */
const COMMON = { number: ["7", "-3", "1000"], boolean: ["true", "false"], date: ['"2024-03-04"'] };
const SPELLINGS = {
  toml: {
    ...COMMON,
    string: ['"a # b"', "'C:\\x'", '"""\none\n# two\n[db]\n"""', "'''it's'''", '""', '"é\\"="'],
    number: [...COMMON.number, "0x1F", "1_000", "0o17"],
    date: ["2024-03-04", "2024-03-04 10:00:00Z"],
    list: ["[]", '["a","b" ]', "[\n→'a', # first\n→\"]\",\n]"],
  },
  json: {
    ...COMMON,
    string: ['"a // b"', '"/* c */"', '""', '"é\\"},"'],
    list: ["[]", '["a","b" ]', '[\n→"a", // first\n→"]"\n]'],
  },
  ini: {
    ...COMMON,
    string: ["plain words", '"a ; b"', "one\n→two", "é=1"],
    list: ["a, b", '["a"]', "a\n→b"],
  },
  env: {
    ...COMMON,
    string: ["plain", "'a # b'", '"one\nAPP_RATIO=9"', "`é`", "a#b"],
    list: ["a,b", `'["a"]'`],
  },
  yaml: {
    ...COMMON,
    string: ["plain words", '"a # b"', "'it''s'", "|\n→one\n→# two", ">-\n→one\n\n→two", "one\n→two"],
    number: [...COMMON.number, "0x1F"],
    list: ["[]", "[a,  b]", "\n→- a # first\n→- b"],
  },
};

const words = (key) => key.split(/(?=[A-Z])/).map((word) => word.toLowerCase());

/** Writes one file. Each value stands between marks, as in `«db.hostName|value»`. */
class Writer {
  constructor(format, pick, keys) {
    Object.assign(this, { format, pick, keys, comments: 0 });
  }

  /** The names directly below a group. */
  namesIn(group) {
    const below = this.keys.filter((key) => key.startsWith(group));
    return [...new Set(below.map((key) => key.slice(group.length).split(".")[0]))];
  }

  spell(group, name) {
    if (group === "labels.") return name;
    return this.pick(name, words(name).join("-"), words(name).join("_"), words(name).join("_").toUpperCase());
  }

  value(key, indent, isInline = false) {
    const all = SPELLINGS[this.format][KEYS[key][0]];
    const written = this.pick(...all.filter((each) => !isInline || !each.includes("\n")));
    return `«${key}|${written.replaceAll("→", `${indent}   `)}»`;
  }

  comment() {
    const mark = this.pick(...({ json: ["//"], ini: ["#", ";"] }[this.format] ?? ["#"]));
    return `${mark} note ${this.comments++}: ${this.pick("ratio = 1", "it's [db]", '"é", {')}`;
  }

  /** A line, perhaps with a comment above it, and one beside it unless it ends in a value of several lines. */
  line(indent, content) {
    const above = this.pick("", "", "\n", `${indent}${this.comment()}\n`, `\n${this.comment()}\n\n`);
    const beside = content.includes("\n") ? "" : this.pick("", "", "  ", ` ${this.comment()}`);
    return `${above}${indent}${content}${beside}\n`;
  }

  equals() {
    return this.pick(" = ", "=", "   =\t", ...(this.format === "ini" ? [": "] : []));
  }

  inlineTable(group) {
    const isToml = this.format === "toml";
    const pairs = this.namesIn(group).map((name) => {
      const key = group + name;
      const value = key in KEYS ? this.value(key, "", true) : this.inlineTable(`${key}.`);
      return this.spell(group, name) + (isToml ? this.equals() : ": ") + value;
    });
    return `{${this.pick("", " ")}${pairs.join(this.pick(", ", " , "))}${this.pick("", " ")}}`;
  }

  /** TOML and INI: the pairs of a group, and the sections that follow them. */
  pairs(group, header, prefix, indent) {
    let own = "";
    let sections = "";
    for (const name of this.namesIn(group)) {
      const key = group + name;
      const bare = this.spell(group, name);
      const spelt = prefix + (this.format === "toml" ? this.pick(bare, bare, `"${bare}"`) : bare);
      const layout = this.pick("section", "dotted", this.format === "toml" ? "inline" : "section");
      if (key in KEYS || layout === "inline") {
        const value = key in KEYS ? this.value(key, indent) : this.inlineTable(`${key}.`);
        own += this.line(indent, spelt + this.equals() + value);
      } else if (layout === "dotted" || prefix !== "") {
        own += this.pairs(`${key}.`, header, `${spelt}.`, indent).own;
      } else {
        const inner = this.pairs(`${key}.`, `${header}${spelt}.`, "", this.pick("", "  ", "\t"));
        sections += this.line("", `[${header}${spelt}]`) + inner.own + inner.sections;
      }
    }
    return { own, sections };
  }

  toml() {
    const { own, sections } = this.pairs("", "", "", "");
    return own + sections;
  }

  ini() {
    return this.toml();
  }

  json(group = "", margin = "", unit = this.pick("  ", "\t", "    ")) {
    const indent = margin + unit;
    const members = this.namesIn(group).map((name) => {
      const key = group + name;
      const value = key in KEYS ? this.value(key, indent) : this.json(`${key}.`, indent, unit);
      return `"${this.spell(group, name)}"${this.pick(": ", ":", " /* why */ : ")}${value}`;
    });
    if (this.pick(true, false, false)) return `{${members.join(this.pick(",", " , "))}}`;
    const comma = (index) => (index < members.length - 1 ? "," : this.pick("", "", ","));
    return `{\n${members.map((member, index) => this.line(indent, member + comma(index))).join("")}${margin}}`;
  }

  yaml(group = "", indent = "") {
    const lines = this.namesIn(group).map((name) => {
      const key = group + name;
      const head = this.spell(group, name) + this.pick(":", ":", " :");
      if (key in KEYS) return this.line(indent, head + this.pick(" ", "   ") + this.value(key, indent));
      if (this.pick(true, false, false)) return this.line(indent, `${head} ${this.inlineTable(`${key}.`)}`);
      return this.line(indent, head) + this.yaml(`${key}.`, indent + this.pick(" ", "  ", "    "));
    });
    return (group === "" ? this.pick("", "---\n") : "") + lines.join("");
  }

  env() {
    const lines = this.keys.map((key) => {
      const parts = key.split(".").map((part) => words(part).join("_").toUpperCase());
      const name = key.startsWith("labels.")
        ? `LABELS__${key.split(".")[1]}`
        : parts.join(this.pick("_", "__"));
      const content = `${this.pick("", "export ")}APP_${name}${this.pick("=", " = ")}${this.value(key, "")}`;
      return this.line(this.pick("", "  "), content) + this.pick("", "", "OTHER=1\n");
    });
    return lines.join("");
  }
}

const utf16be = (each) => Buffer.from(each, "utf16le").swap16();

/** Each turns text into bytes, and back. */
export const ENCODINGS = {
  utf8: [(each) => Buffer.from(each), (bytes) => bytes.toString()],
  "utf8 with a mark": [(each) => Buffer.from(`\ufeff${each}`), (bytes) => bytes.toString().slice(1)],
  utf16le: [(each) => Buffer.from(`\ufeff${each}`, "utf16le"), (bytes) => bytes.toString("utf16le", 2)],
  utf16be: [
    (each) => utf16be(`\ufeff${each}`),
    (bytes) => Buffer.from(bytes).swap16().toString("utf16le", 2),
  ],
};

/** A file's text with marks around its values. `generate` is what `fc.gen()` gives. */
export function markedFile(format, generate) {
  const pick = (...choices) => choices[generate(fc.nat, { max: choices.length - 1 })];
  const keys = generate(fc.shuffledSubarray, Object.keys(KEYS));
  const written = new Writer(format, pick, keys)[format]();
  return pick(written, written, written.replace(/\n$/, "")).replaceAll("\n", pick("\n", "\r\n"));
}

export const withoutMarks = (marked) => marked.replace(/«[\w.]+\||»/g, "");

/** The text before a key's value, the value, and the text after it. Undefined if the file lacks the key. */
export function around(marked, key) {
  const start = marked.indexOf(`«${key}|`);
  if (start < 0) return undefined;
  const end = marked.indexOf("»", start);
  return [marked.slice(0, start), marked.slice(start, end), marked.slice(end)].map(withoutMarks);
}
