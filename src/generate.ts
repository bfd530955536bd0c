import type { AnyApp } from "./app/app.js";
import type { Shell } from "./model/builtins.js";

const unwritten = (): never => {
  throw new Error("not written yet");
};

export const completion: (app: AnyApp, shell: Shell) => string = unwritten;
export const manPage: (app: AnyApp) => string = unwritten;
export const markdown: (app: AnyApp) => string = unwritten;
export const jsonSchema: (app: AnyApp) => Record<string, unknown> = unwritten;
export const template: (app: AnyApp, format: "toml" | "ini" | "json" | "env") => string = unwritten;
