/**
 * Each program is the file of its name in this folder, and exports `parse(argv)`.
 * `packages` is what its author installs, and a `zodAware` peer builds its flags from Zod schemas.
 */
export const PROGRAMS = [
  { name: "floor", packages: [] },
  { name: "zodial", packages: ["zodial"] },
  { name: "commander", packages: ["commander"] },
  { name: "cac", packages: ["cac"] },
  { name: "yargs", packages: ["yargs"] },
  { name: "trpc-cli", packages: ["trpc-cli"], zodAware: true },
  { name: "zod-opts", packages: ["zod-opts"], zodAware: true },
  { name: "optique", packages: ["@optique/core", "@optique/run"] },
];
