import * as z from "zod";
import { cli, type Format, type LoadResult, type Prompt } from "zodial";
import { fromBson, fromJson, toBson, toJson } from "zodial/data";
import { completion, jsonSchema, manPage, markdown, template } from "zodial/generate";
import { prompt } from "zodial/prompt";
import { watch } from "zodial/watch";
import { yaml } from "zodial/yaml";
import { typeOf } from "./expect.js";

const Options = z.object({ since: z.date(), port: z.number().default(1) });
type Options = { since: Date; port: number };
declare const options: Options;

typeOf(fromJson(Options, JSON.parse("{}"))).is<Options>();
typeOf(fromBson(Options, {})).is<Options>();
typeOf(toJson(Options, options)).is<unknown>();
typeOf(toBson(Options, options)).is<Record<string, unknown>>();
// @ts-expect-error: the value is not the schema's
toJson(Options, { since: "today", port: 1 });
// @ts-expect-error: the value lacks a key
toBson(Options, { since: new Date() });

export const watcher = watch(Options, { files: ["a.yaml"], formats: [yaml] }, (result) =>
  typeOf(result).is<LoadResult<Options>>(),
);
typeOf(watcher.current).is<Options>();
typeOf(watch(Options, { freeze: true }, () => {}).current).is<Readonly<Options>>();
// @ts-expect-error: only the watcher sets it
watcher.current = options;
// @ts-expect-error: no such path
watch(Options, { fields: { prot: {} } }, () => {});

typeOf(yaml).is<Format>();
typeOf(prompt).is<Prompt>();

const app = cli(Options, { prompt, formats: { ".yml": yaml }, files: [{ path: "rc", format: yaml }] });
app.toConfig(options, yaml);

typeOf([completion(app, "zsh"), manPage(app), markdown(app), template(app, "toml")]).is<string[]>();
typeOf(jsonSchema(app)).is<Record<string, unknown>>();
// @ts-expect-error: no such shell
completion(app, "tcsh");
// @ts-expect-error: a schema is no app
manPage(Options);
