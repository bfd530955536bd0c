// What a runtime without Node can do. `env` has PORT and API_KEY.
import * as z from "zod";
import * as main from "zodial";
import { toJson } from "zodial/data";
import { editConfig } from "zodial/edit";
import { ConfigError, load, loadAsync, safeLoad } from "zodial/env";
import { jsonSchema } from "zodial/generate";
import { modules } from "zodial/module";
import { bytes, duration, secret } from "zodial/types";
import { watch } from "zodial/watch";
import { yaml } from "zodial/yaml";

const Settings = z.object({
  PORT: z.int(),
  API_KEY: secret(),
  WAIT: duration().prefault("5s"),
  SALT: bytes().prefault("AQI="),
});

function messageOf(action) {
  try {
    action();
  } catch (error) {
    return error.message;
  }
}

export async function tryAll(env) {
  const app = main.cli(z.object({ port: z.int() }), { name: "app" });
  const sources = [{ name: "vault", read: async () => ({ WAIT: "1s" }) }];
  return {
    loaded: toJson(Settings, load(Settings, { env })),
    fromMain: main.load(Settings, { env }).PORT,
    fromSource: (await loadAsync(Settings, { env, sources })).WAIT,
    problem: safeLoad(Settings, { env: { ...env, PORT: "http" } }).text,
    oneErrorClass: ConfigError === main.ConfigError,
    flags: app.parse(["--port", "81"]),
    help: app.help().split("\n")[0],
    written: [app.toConfig({ port: 1 }, "toml"), yaml.stringify({ port: 1 }), jsonSchema(app).type],
    withDisk: [
      messageOf(() =>
        main.load(Settings, { env, files: [{ path: "a.js", required: true }], formats: [modules] }),
      ),
      messageOf(() => watch(Settings, { env, dotenv: { path: ".env", required: true } }, () => {})),
      messageOf(() => editConfig(app, "/absent/a.toml", { set: { port: "http" } })),
    ],
  };
}
