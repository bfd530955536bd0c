import type { ChoiceForm, Node } from "../model/node.js";
import { either } from "../text/show.js";
import { closest } from "../text/suggest.js";
import { readBoolean, SWITCH } from "./boolean.js";
import { type Kind, Misread, ONE_WORD } from "./kind.js";
import { bigintToData, readNumber } from "./number.js";

export function choice({ values, names = [] }: Node<ChoiceForm>): Kind {
  const texts = values.map(String);
  const words = [...texts, ...names];
  const valueOfWord = (index: number): unknown => values[index % values.length];
  const expected = (): string =>
    either(texts.map((text) => (/^[^\s,]+$/.test(text) ? text : JSON.stringify(text))));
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
    const suggestion = closest(text, words);
    return new Misread(expected(), suggestion && `did you mean ${suggestion}?`);
  }

  return {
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
  };
}
