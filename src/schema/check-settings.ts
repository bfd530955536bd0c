import { isTable } from "../model/data.js";
import { DefinitionError } from "../model/errors.js";
import { isGroup, type Node, optionsOf } from "../model/node.js";
import type { Settings } from "../model/settings.js";
import { closest, didYouMean } from "../text/suggest.js";
import { membersOf } from "./combine.js";
import { isHint } from "./hints.js";

/** The nodes under `key`, where `*` is any item. */
function nodesUnder(node: Node, key: string): Node[] {
  return optionsOf(node).flatMap((option) => {
    if (option.kind === "variants")
      return option.variants().flatMap((variant) => nodesUnder(variant.node, key));
    if (option.kind === "object")
      return option.members().get(key) ?? (key === "*" ? (option.rest() ?? []) : []);
    if (key !== "*") return [];
    if (option.kind === "tuple") return [...option.items(), option.rest() ?? []].flat();
    return option.kind === "list" || option.kind === "record" ? option.item() : [];
  });
}

/** A key may hold dots itself, so every way of cutting the path is tried. */
function hasPath(node: Node, parts: readonly string[]): boolean {
  return parts.some((_, last) => {
    const rest = parts.slice(last + 1);
    return nodesUnder(node, parts.slice(0, last + 1).join(".")).some(
      (inner) => rest.length === 0 || hasPath(inner, rest),
    );
  });
}

function checkDefaults(node: Node, defaults: unknown, path: string): void {
  if (!isTable(defaults) || !isGroup(node) || node.preprocess) return;
  const members = membersOf(node);
  for (const [key, value] of Object.entries(defaults)) {
    const member = members.get(key);
    if (member) checkDefaults(member.node, value, `${path}.${key}`);
    else if (nodesUnder(node, "*").length === 0) {
      throw new DefinitionError(
        `${path}.${key}: no such field${didYouMean(closest(key, [...members.keys()]))}`,
      );
    }
  }
}

/** Checks that the settings fit the schema and one another. */
export function checkSettings(node: Node, settings: Settings): void {
  for (const [path, hints] of Object.entries(settings.fields ?? {})) {
    if (!hasPath(node, path.split("."))) throw new DefinitionError(`fields: the schema has no field ${path}`);
    const wrong = Object.entries(hints ?? {}).find(
      ([name, value]) => value !== undefined && !isHint(name, value),
    );
    if (wrong)
      throw new DefinitionError(`fields: ${path}: ${wrong[0]} is not a hint, or its value does not fit`);
  }
  const { defaults = {} } = settings;
  if (isGroup(node) && !node.preprocess && (typeof defaults !== "object" || Array.isArray(defaults)))
    throw new DefinitionError("defaults must be an object");
  checkDefaults(node, settings.defaults, "defaults");
  if (settings.discover && !settings.name) throw new DefinitionError("discover needs a name to look for");
}
