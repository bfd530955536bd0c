// The yaml package's build for Node calls require("process") as it loads, and an ES module bundle has no
// `require`. Bundlers fall back on a global one, so that is lent until the package has loaded.
const loadBuiltin = globalThis.process?.versions?.node && globalThis.process.getBuiltinModule;
const isLent = Boolean(loadBuiltin) && !("require" in globalThis);

if (isLent) Reflect.set(globalThis, "require", loadBuiltin);

export function takeBackRequire(): void {
  if (isLent) Reflect.deleteProperty(globalThis, "require");
}
