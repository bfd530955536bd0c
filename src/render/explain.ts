import type { Place } from "../explain/place.js";
import { isShortWord } from "../explain/quote.js";
import { isFlatList, overridden, placeWith, type Row, shownText } from "../explain/rows.js";
import { kindOf } from "../kinds/index.js";
import type { Command } from "../model/command.js";
import { DateText, itemsOf } from "../model/data.js";
import { type Entry, originOf } from "../model/entry.js";
import { isContainer, optionsOf } from "../model/node.js";
import { escapeControls, MASK, plural, shorten, show, showOrigin, showPath } from "../text/show.js";
import { widthOf } from "../text/wrap.js";
import { typedPath } from "./problems.js";
import { paint, type Terminal } from "./terminal.js";

const MAX_COLUMN = 40;

function valueText(place: Place): string {
  const { node, input, children, misread } = place.resolved;
  if (place.hidesKeys || (place.isSecret && !children)) return MASK;
  if (isFlatList(place)) return shorten(`[${Array.from(place.children(), valueText).join(", ")}]`);
  if (children) return itemsOf(input) ? plural(children.merged().size, "item") : "{}";
  if (misread && !isShortWord(input)) return "…";
  if (node.hints.toText) return shorten(shownText(place, kindOf(node).write(input)));
  return show(typeof input === "string" ? shownText(place, input) : input);
}

/** An entry that lost, as it was given. Undefined if it may hold a secret, as a container's text may. */
function lostText(place: Place, entry: Entry): string | undefined {
  const { value } = entry;
  const options = optionsOf(place.resolved.declared);
  if (place.isSecret || options.some(isContainer)) return undefined;
  if (value instanceof DateText) return value.text;
  if (typeof value !== "string") return show(value);
  if (options.every((option) => kindOf(option).isWord)) return isShortWord(value) ? show(value) : undefined;
  return place.resolved.node.hints.fromText ? show(value) : show(shownText(placeWith(place, [entry]), value));
}

function historyOf(place: Place): string[] {
  const verb = { append: "adds to", index: "changes", none: "overrides" }[
    place.resolved.node.hints.merge ?? "none"
  ];
  const describe = (entry: Entry): string => {
    const text = lostText(place, entry);
    return `${verb} ${text === undefined ? "" : `${text} from `}${showOrigin(originOf(entry))}`;
  };
  return [...new Set(overridden(place).map(describe))];
}

/** A value's name, as a file has it. A subcommand's word has no key there, so it keeps the result's. */
function nameOf({ path }: Place, command: Command): string {
  return showPath(typedPath({ code: "", message: "", path, origin: { layer: "file" } }, command));
}

/** Each value, its origin, and what it overrode. */
export function renderExplanation(values: readonly Row[], command: Command, terminal: Terminal): string {
  const rows = values.map(({ place, origin }) => ({
    name: escapeControls(nameOf(place, command)),
    value: escapeControls(valueText(place)),
    origin: showOrigin(origin),
    overrode: historyOf(place),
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
