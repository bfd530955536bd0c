// Loaded on first use. Its main entry crashes in a CommonJS bundle, and needs a permission on Deno.
exports.loadParser = () => require("yargs-parser/browser").default;
