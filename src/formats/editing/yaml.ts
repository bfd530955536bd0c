import { lineEnd } from "../positions.js";
import type { YamlLibrary } from "../yaml-library.js";
import { appendItem, removeItem } from "./brackets.js";
import type { Draft } from "./draft.js";
import { type Editor, type Keys, nested } from "./editor.js";
import { indentUnit, lineStart, startsLine } from "./lines.js";
import { type Member, outlineYaml, type Value } from "./yaml-outline.js";
import { blockLines, doubleQuoted, flowValue, itemLines, pairLines, yamlString } from "./yaml-values.js";

/** The deepest value on the way to some keys. */
interface Found {
  readonly value: Value;
  /** Both are undefined for the whole document. */
  readonly member?: Member;
  readonly parent?: Value;
  readonly rest: Keys;
}

function descend(root: Value, keys: Keys): Found {
  let found: Found = { value: root, rest: keys };
  for (const key of keys) {
    const member = found.value.items.find((each) => each.key === key);
    if (!member) break;
    found = { value: member.value, member, parent: found.value, rest: found.rest.slice(1) };
  }
  return found;
}

const marginAt = (text: string, offset: number): string => " ".repeat(offset - lineStart(text, offset));

const unitOf = (text: string): string => indentUnit(text).replaceAll("\t", "  ");

const indented = (lines: readonly string[], margin: string): string =>
  lines.map((line) => margin + line).join("\n");

/** A string keeps the quotes of the one that it replaces. */
function writeLike(quote: string | undefined, value: unknown): string {
  if (typeof value !== "string" || (quote !== "'" && quote !== '"')) return flowValue(value);
  return quote === "'" && !/[\p{C}\u2028\u2029]/u.test(value)
    ? `'${value.replaceAll("'", "''")}'`
    : doubleQuoted(value);
}

/** Takes the lines of a block away, and leaves its key, its anchor and the comment beside them. */
function clearBlock(draft: Draft, old: Value, afterMark: number): number {
  if (!startsLine(draft.text, old.start)) {
    draft.replace(old, "");
    return old.start;
  }
  draft.removeLines(old);
  const [properties = ""] = /^(?:[ \t]+[&!]\S*)*/.exec(draft.text.slice(afterMark)) ?? [];
  return afterMark + properties.length;
}

function replace(draft: Draft, { value: old, member, parent }: Found, value: unknown): void {
  const { text } = draft;
  const afterMark = member?.afterMark ?? old.start;
  const unit = unitOf(text);
  if (old.kind === "list" && old.isBlock && Array.isArray(value) && value.length > 0) {
    const lines = value.flatMap((item) => itemLines(item, unit));
    draft.replace(old, indented(lines, marginAt(text, old.start)).trimStart());
    return;
  }
  const isBlock = old.isBlock && old.kind !== "scalar";
  const start = isBlock ? clearBlock(draft, old, afterMark) : old.start;
  const end = isBlock ? start : old.end;
  const lines = member && parent?.isBlock && start === end ? blockLines(value, unit) : undefined;
  if (member && lines) {
    draft.insertBelow(start, indented(lines, marginAt(text, member.start) + unit));
  } else {
    const lacksColon = member?.keySpan !== undefined && member.afterMark === undefined;
    const space = start === end && /\S/.test(draft.text.charAt(start - 1)) ? " " : "";
    draft.replace({ start, end }, (lacksColon ? ":" : "") + space + writeLike(text[old.start], value));
  }
  // A tag would give the new value the type of the old one.
  const tag = /!\S*[ \t]?/.exec(
    text.slice(afterMark, start).replace(/#.*/g, (comment) => " ".repeat(comment.length)),
  );
  if (tag) draft.replace({ start: afterMark + tag.index, end: afterMark + tag.index + tag[0].length }, "");
}

function append(draft: Draft, parent: Value, key: string, value: unknown): void {
  const { text } = draft;
  const isMap = parent.kind === "map";
  if (parent.isBlock) {
    const lines = isMap ? pairLines(key, value, unitOf(text)) : itemLines(value, unitOf(text));
    draft.insertBelow(parent.end, indented(lines, marginAt(text, parent.start)));
  } else {
    appendItem(draft, parent, (isMap ? `${yamlString(key)}: ` : "") + flowValue(value));
  }
}

/** A member of an aliased map is set beside a merge key, so that the anchor's other users keep theirs. */
function extendAlias(draft: Draft, alias: Value, key: string, value: unknown): void {
  const name = draft.text.slice(alias.start, alias.end);
  draft.replace(alias, `{ <<: ${name}, ${yamlString(key)}: ${flowValue(value)} }`);
}

function removeMember(draft: Draft, parent: Value, member: Member): void {
  const { text } = draft;
  const index = parent.items.indexOf(member);
  const next = parent.items[index + 1];
  if (!parent.isBlock) {
    removeItem(draft, parent, index);
  } else if (startsLine(text, member.start)) {
    draft.removeLines(member);
  } else {
    // It shares its line with a dash, which the next member moves up to.
    const isAdjacent = next && text.slice(member.end, next.start).trim() === "";
    const end = draft.keepsComments ? member.end : lineEnd(text, member.end);
    draft.replace({ start: member.start, end: isAdjacent ? next.start : end }, "");
  }
}

export function yamlEditor(library: YamlLibrary): Editor {
  function find(draft: Draft, keys: Keys): Found | undefined {
    const root = outlineYaml(library, draft.text);
    return root && descend(root, keys);
  }

  return {
    set(draft, keys, value) {
      const found = find(draft, keys);
      if (!found || (!found.member && found.value.kind === "scalar")) {
        if (found) draft.replace(found.value, "");
        const lines = blockLines(nested(keys, value), "  ") ?? [];
        const endMark = draft.text.search(/^\.\.\.(?!\S)/m);
        draft.insertLines(endMark < 0 ? draft.text.length : endMark, lines.join("\n"));
        return;
      }
      const [key, ...below] = found.rest;
      if (key === undefined || found.value.kind === "scalar")
        replace(draft, found, nested(found.rest, value));
      else if (found.value.kind === "alias") extendAlias(draft, found.value, key, nested(below, value));
      else append(draft, found.value, key, nested(below, value));
    },

    remove(draft, keys) {
      const { member, parent, rest } = find(draft, keys) ?? {};
      if (!member || !parent || rest?.length !== 0) return;
      const holder = find(draft, keys.slice(0, -1));
      if (!parent.isBlock || parent.items.length > 1 || !holder?.member) {
        removeMember(draft, parent, member);
      } else {
        // With nothing under it, the key above would be null.
        replace(draft, holder, parent.kind === "map" ? {} : []);
      }
    },

    rename(draft, keys, name) {
      const { member, rest } = find(draft, keys) ?? {};
      if (member?.keySpan && rest?.length === 0) draft.replace(member.keySpan, yamlString(name));
    },
  };
}
