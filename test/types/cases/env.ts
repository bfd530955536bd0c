import * as z from "zod";
import * as main from "zodial";
import { load } from "zodial/env";

interface WorkerEnv {
  PORT: string;
  CACHE: { get(key: string): Promise<string | null> };
}

interface ViteEnv {
  readonly [key: string]: string | boolean;
  readonly DEV: boolean;
}

declare const worker: WorkerEnv;
declare const vite: ViteEnv;

const Settings = z.object({ PORT: z.int().meta({ env: "HTTP_PORT" }) });

export const ports: number[] = [
  load(Settings, { env: worker }).PORT,
  load(Settings, { env: vite }).PORT,
  load(Settings, { env: process.env }).PORT,
  main.load(Settings, { env: worker }).PORT,
];

// @ts-expect-error: this entry point reads no files
load(Settings, { files: ["app.toml"] });
