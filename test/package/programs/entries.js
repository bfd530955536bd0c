// One use of each entry point that works with every Zod. It reads serve.yaml.
import * as z from "zod";
import { ConfigError, cli, load } from "zodial";
import { fromJson, toJson } from "zodial/data";
import { prompt } from "zodial/prompt";
import { watch } from "zodial/watch";
import { yaml } from "zodial/yaml";

const Options = z.object({ port: z.number(), since: z.date().optional() });
const settings = { name: "serve", files: ["serve.yaml"], formats: [yaml] };
const app = cli(Options, { name: "serve", prompt });

const watcher = watch(Options, settings, () => {});
watcher.close();

function thrownBy(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
}

console.log(
  JSON.stringify({
    loaded: load(Options, settings),
    watched: watcher.current,
    data: toJson(Options, { port: 1, since: new Date("2020-01-02T03:04:05.678Z") }),
    oneErrorClass: thrownBy(() => fromJson(Options, {})) instanceof ConfigError,
    withoutTerminal: (await app.safeParseAsync([])).status,
    toml: app.toConfig({ port: 1 }, "toml"),
  }),
);
