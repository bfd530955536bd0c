// The main entry crashes in a CommonJS bundle and needs a permission on Deno. This one has no types.
declare module "yargs-parser/browser" {
  export { default } from "yargs-parser";
}
