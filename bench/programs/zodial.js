import { cli } from "zodial";
import { Options } from "./schema.js";

const app = cli(Options, { name: "stash", version: "1.0.0", files: ["stash.toml"] });

export const parse = (argv) => app.parse(argv);
