import type { Table } from "../model/data.js";
import type { ChoiceForm, Node } from "../model/node.js";
import { holdsCredential, maskCredentials } from "../text/credentials.js";
import { either } from "../text/show.js";
import { closest } from "../text/suggest.js";
import { bigintToData } from "./bigint.js";
import { readBoolean, SWITCH } from "./boolean.js";
import { Misread, ONE_WORD, type ScalarKind } from "./kind.js";
import { readNumber } from "./number.js";

function jsonSchemaOf({ values, names = [] }: Node<ChoiceForm>): Table {
  const written = values.flatMap((value): unknown[] => {
    if (typeof value === "bigint") return [Number(value), String(value)];
    return [typeof value === "number" && !Number.isFinite(value) ? String(value) : value];
  });
  const all = [...new Set([...written, ...names])];
  const [type, ...others] = new Set(all.map((value) => typeof value));
  if (!type) return { not: {} };
  return { type: others.length === 0 && type !== "object" ? type : undefined, enum: all };
}

export function choice(node: Node<ChoiceForm>): ScalarKind {
  const { values, names = [] } = node;
  const texts = values.map(String);
  const words = [...texts, ...names];
  const valueOfWord = (index: number): unknown => values[index % values.length];
  const label = (text: string, index: number): string => {
    if (names[index] !== undefined) return `${names[index]} (${text})`;
    return /^[^\s,]+$/.test(text) ? maskCredentials(text) : JSON.stringify(maskCredentials(text));
  };
  const expected = (): string => either(texts.map(label));
  const holds = (value: unknown): boolean => values.some((each) => each === value || Object.is(each, value));

  function read(text: string): unknown {
    const exact = words.indexOf(text);
    if (exact >= 0) return valueOfWord(exact);
    const lower = text.toLowerCase();
    const alike = new Set(
      words.flatMap((word, index) => (word.toLowerCase() === lower ? [valueOfWord(index)] : [])),
    );
    if (alike.size === 1) return [...alike][0];
    const typed = [readNumber(text), readBoolean(text)].find(holds);
    if (typed !== undefined) return typed;
    const suggestion = closest(
      text,
      words.filter((word) => !holdsCredential(word)),
    );
    return new Misread(expected(), suggestion && `did you mean ${suggestion}?`);
  }

  return {
    isWord: true,
    arity: () =>
      values.length > 0 && values.every((value) => typeof value === "boolean") ? SWITCH : ONE_WORD,
    placeholder: () => "choice",
    expected,
    choices: () => texts,
    read,
    convert(data) {
      if (typeof data === "number" && Number.isInteger(data) && holds(BigInt(data))) return BigInt(data);
      const lacksQuotes = typeof data !== "object" && texts.includes(String(data));
      return new Misread(expected(), lacksQuotes ? "put it in quotes" : undefined);
    },
    holds,
    write: String,
    toData: (value, target) => (typeof value === "bigint" ? bigintToData(value, target) : value),
    sample(isSecret) {
      const index = isSecret ? -1 : texts.findIndex((text) => !holdsCredential(text));
      return index < 0 ? "" : values[index];
    },
    jsonSchema: (isSecret) => [isSecret ? {} : jsonSchemaOf(node)],
  };
}
