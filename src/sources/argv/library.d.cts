export function loadParser(): typeof import("yargs-parser");
