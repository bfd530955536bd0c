import * as z from "zod";
import { times } from "./times.js";

const Hosts = z.object({
  hosts: z.record(z.string(), z.object({ address: z.string(), port: z.int(), enabled: z.boolean() })),
});

/** Every id has the same width, so that ten times the bytes hold ten times the entries. */
const idOf = (index) => String(index).padStart(7, "0");

const everyHostIsRead = ({ value }, count) => Object.keys(value?.hosts ?? {}).length === count;
const everyKeyIsReported = ({ problems }, count) => problems?.length === count;

/** A file of as many entries as fill the size. */
function fileWorkload({ name, fileName, entry, wrap = (entries) => entries.join(""), ...rest }) {
  const { schema = Hosts, setting = "files", isRight = everyHostIsRead } = rest;
  const entriesIn = (bytes) => Math.ceil(bytes / entry(idOf(0)).length);
  return {
    name,
    unit: "bytes",
    largest: 10_000_000,
    file: { name: fileName, text: (bytes) => wrap(times(entriesIn(bytes), (index) => entry(idOf(index)))) },
    prepare: () => ({ schema, settings: { [setting]: [fileName] } }),
    isRight: (result, bytes) => isRight(result, entriesIn(bytes)),
  };
}

export const FILES = [
  {
    name: "file-toml",
    fileName: "app.toml",
    entry: (id) => `[hosts.h${id}]\naddress = "node-${id}.example.com"\nport = 8080\nenabled = true\n\n`,
  },
  {
    name: "file-ini",
    fileName: "app.ini",
    entry: (id) => `[hosts.h${id}]\naddress = node-${id}.example.com\nport = 8080\nenabled = true\n\n`,
  },
  {
    name: "file-json",
    fileName: "app.json",
    entry: (id) => `\n  "h${id}": { "address": "node-${id}.example.com", "port": 8080, "enabled": true }`,
    wrap: (entries) => `{ "hosts": {${entries.join(",")}\n} }\n`,
  },
  {
    name: "file-dotenv",
    fileName: ".env",
    setting: "dotenv",
    entry: (id) =>
      [`ADDRESS=node-${id}.example.com`, "PORT=8080", "ENABLED=true"]
        .map((line) => `APP_HOSTS__H${id}__${line}\n`)
        .join(""),
  },
  {
    name: "wrong-keys",
    fileName: "app.toml",
    entry: (id) => `address${id} = "node-${id}.example.com"\n`,
    schema: z.strictObject({ address: z.string().optional() }),
    isRight: everyKeyIsReported,
  },
  {
    name: "wrong-values",
    fileName: "app.toml",
    entry: (id) => `ports.h${id} = "node-${id}.example.com"\n`,
    schema: z.object({ ports: z.record(z.string(), z.int()) }),
    isRight: everyKeyIsReported,
  },
  {
    name: "wrong-secrets",
    fileName: "app.toml",
    entry: (id) => `tokens.h${id} = "${id}-0123456789abcdef0123456789abcdef"\n`,
    schema: z.object({ tokens: z.record(z.string(), z.string().max(8, "is too long")) }),
    isRight: everyKeyIsReported,
  },
].map(fileWorkload);
