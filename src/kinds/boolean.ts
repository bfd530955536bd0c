import type { BooleanForm, Node } from "../model/node.js";
import { type Arity, Misread, type ScalarKind } from "./kind.js";

const EXPECTED = "true or false";

const WORDS: ReadonlyMap<string, boolean> = new Map([
  ["true", true],
  ["1", true],
  ["yes", true],
  ["on", true],
  ["false", false],
  ["0", false],
  ["no", false],
  ["off", false],
]);

export const readBoolean = (text: string): boolean | undefined => WORDS.get(text.toLowerCase());

const isTrueOrFalse = (word: string): boolean => word === "true" || word === "false";

export const SWITCH: Arity = {
  min: 0,
  max: 1,
  takes: isTrueOrFalse,
  alone: { value: "true", syntax: "word" },
  negated: false,
};

export const boolean = ({ spell }: Node<BooleanForm>): ScalarKind => ({
  isWord: true,
  arity: () => SWITCH,
  placeholder: () => "bool",
  expected: () => EXPECTED,
  read(text) {
    const value = readBoolean(text);
    // A stringbool may know more words than these, so it gets the rest.
    if (spell) return value === undefined ? text : spell(value);
    return value ?? new Misread(EXPECTED);
  },
  convert: (data) => (spell && typeof data === "boolean" ? spell(data) : new Misread(EXPECTED)),
  coerce: Boolean,
  holds: (value) => typeof value === (spell ? "string" : "boolean"),
  write: String,
  toData: (value) => (spell ? ([true, false].find((each) => spell(each) === value) ?? value) : value),
  sample: () => spell?.(false) ?? false,
  jsonSchema: () => [{ type: "boolean" }],
});
