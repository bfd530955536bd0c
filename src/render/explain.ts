import { stringifyJson } from "../formats/json.js";
import { kindOf } from "../kinds/index.js";
import { fallbackInput } from "../kinds/reverse.js";
import { DateText } from "../model/data.js";
import { BY_DEFAULT, type Entry, entry, originOf, SCHEMA_RANK } from "../model/entry.js";
import { isEqual } from "../model/equal.js";
import { isContainer, isSequence, optionsOf } from "../model/node.js";
import type { Trace } from "../model/trace.js";
import { childrenOf, isSealed, type Place, pathOf, placeOf } from "../resolve/places.js";
import { escapeControls, MASK, maskUrls, plural, shorten, show, showOrigin, showPath } from "../text/show.js";
import { widthOf } from "../text/wrap.js";
import { paint, type Terminal } from "./terminal.js";

interface Row {
  readonly name: string;
  readonly value: string;
  readonly origin: string;
  readonly overrode: readonly string[];
}

const MAX_COLUMN = 40;

const isFlat = (place: Place): boolean =>
  isSequence(place.trace.node) && childrenOf(place).every(({ trace }) => !trace.children);

function valueText(place: Place): string {
  const { node, input, children } = place.trace;
  if (isSealed(place) || (place.secret && !children)) return MASK;
  if (children && isFlat(place)) return shorten(`[${childrenOf(place).map(valueText).join(", ")}]`);
  if (children) return isSequence(node) ? plural(children.size, "item") : "{}";
  if (node.hints.toText) return shorten(maskUrls(kindOf(node).write(input)));
  return show(input);
}

function entryText({ value }: Entry): string {
  if (value instanceof DateText) return value.text;
  if (typeof value === "number") return stringifyJson(value);
  return show(value);
}

/** The schema's default as an entry, where the merge did not need it and it would have made a difference. */
function unusedDefault({ trace: { node, union, given, input }, secret }: Place): Entry[] {
  const whole = union ?? node;
  if (!whole.fallback || given[0]?.rank === SCHEMA_RANK) return [];
  const value = fallbackInput(whole, whole.fallback, "guess");
  return !secret && isEqual(value, input) ? [] : [entry([], value, "code", BY_DEFAULT, SCHEMA_RANK)];
}

/** What lost, highest first. Of a container only the place is told, since its text may hold a secret. */
function overridden(place: Place): string[] {
  const { node, union, given, winner, children } = place.trace;
  if (!winner || winner.rank === SCHEMA_RANK || (children && !isSequence(node))) return [];
  const lost = [...unusedDefault(place), ...given].filter((each) =>
    children ? each.rank < winner.rank : each !== given.at(-1),
  );
  const showsValues = !place.secret && !optionsOf(union ?? node).some(isContainer);
  const verb = node.hints.merge ? "adds to" : "overrides";
  const describe = (each: Entry): string =>
    `${verb} ${showsValues ? `${entryText(each)} from ` : ""}${showOrigin(originOf(each))}`;
  return [...new Set(lost.reverse().map(describe))];
}

function rowsOf(place: Place): Row[] {
  const { node, winner, children, input } = place.trace;
  if (input === undefined) return [];
  const below = children && !isFlat(place) && !isSealed(place) ? childrenOf(place).flatMap(rowsOf) : [];
  if ((below.length > 0 && !isSequence(node)) || (!winner && children)) return below;
  const origin = showOrigin(winner ? originOf(winner) : { layer: "default" });
  return [
    {
      name: showPath(pathOf(place)),
      value: valueText(place),
      origin,
      overrode: overridden(place),
    },
    ...below,
  ];
}

/** Each value, its origin, and what it overrode. */
export function renderExplanation(trace: Trace, terminal: Terminal): string {
  const rows = rowsOf(placeOf(trace)).map((row) => ({
    ...row,
    name: escapeControls(row.name),
    value: escapeControls(row.value),
  }));
  const widest = (texts: readonly string[]): number =>
    texts.map(widthOf).reduce((most, width) => (width > MAX_COLUMN ? most : Math.max(most, width)), 0);
  const [nameWidth, valueWidth] = [widest(rows.map((row) => row.name)), widest(rows.map((row) => row.value))];
  const padding = (text: string, width: number): string => " ".repeat(Math.max(0, width - widthOf(text)));
  return rows
    .map(({ name, value, origin, overrode }) => {
      const history =
        overrode.length > 0 ? ` ${paint(terminal, "faint", escapeControls(`(${overrode.join("; ")})`))}` : "";
      const left = `${paint(terminal, "name", name)}${padding(name, nameWidth)} = ${paint(terminal, "value", value)}`;
      return `${left}${padding(value, valueWidth)}  ${escapeControls(origin)}${history}\n`;
    })
    .join("");
}
