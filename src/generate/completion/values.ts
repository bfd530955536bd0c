import { SWITCH } from "../../kinds/boolean.js";
import { kindOf } from "../../kinds/index.js";
import { type Builtin, builtinFlag } from "../../model/builtins.js";
import { type Field, isHidden, type Model } from "../../model/command.js";
import { type Node, optionsOf } from "../../model/node.js";
import { choicesOf } from "../../render/choices.js";
import { completerOf, requestFor, wordNode } from "./live.js";
import { offer, type State } from "./state.js";

/** What one word of a value may be. */
export type Values = Pick<State, "offers" | "path" | "live">;

export const NO_VALUES: Values = { offers: [], path: "", live: [] };

function pathOf(node: Node): State["path"] {
  const { path } = optionsOf(node).find((option) => option.hints.path)?.hints ?? node.hints;
  if (path) return path === "dir" ? path : "file";
  return node.kind === "list" && !node.recursive ? pathOf(node.item()) : "";
}

export function valuesOfNode(whole: Node, index: number): Values {
  const node = wordNode(whole, index);
  if (!node) return NO_VALUES;
  const isBoolean = node.kind === "boolean" || kindOf(node).arity() === SWITCH;
  const offers = isBoolean
    ? [...offer("true"), ...offer("false")]
    : choicesOf(node).flatMap(({ text, name }) => (name === undefined ? offer(text) : offer(name, text)));
  return { offers, path: pathOf(node), live: [] };
}

/** A `complete` hint takes the place of the choices. */
export function valuesOfField(model: Model, field: Field, index: number): Values {
  if (isHidden(field)) return NO_VALUES;
  const fixed = field.secret ? NO_VALUES : valuesOfNode(field.node, index);
  if (!completerOf(field, index)) return fixed;
  const help = builtinFlag(model, model.root, "help");
  return { offers: [], path: fixed.path, live: [...(help ? [help] : []), requestFor(field, index)] };
}

export const valuesOfBuiltin = ({ name, choices = [] }: Builtin): Values => ({
  offers: choices.flatMap((word) => offer(word)),
  path: name === "config" ? "file" : "",
  live: [],
});
