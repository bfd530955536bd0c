import type { Keys } from "../formats/editing/editor.js";
import type { Command } from "../model/command.js";
import { isTable } from "../model/data.js";
import type { Layout, Location } from "./layout.js";
import { commandSegments, exactSegment, foldedSegment, type Segment } from "./segments.js";
import { fieldsOf, type Setting } from "./setting.js";

/** How far a route leads into the data. */
interface Reach {
  readonly keys: Keys;
  readonly value: unknown;
  /** How many segments the keys stand for. A dotted key may go past the route's end. */
  readonly depth: number;
}

/** How many segments, from `depth` on, one key stands for; 0 if it leads elsewhere. */
function coverage(key: string, route: readonly Segment[], depth: number): number {
  if (route[depth]?.matches(key)) return 1;
  const parts = key.split(".");
  const isOnRoute = parts.every((part, index) => route[depth + index]?.matches(part) ?? true);
  return route[depth]?.mayBeDotted && isOnRoute ? parts.length : 0;
}

/** In a format of text, the items of a list have no keys of their own. */
function follow(from: Reach, route: readonly Segment[], isText: boolean): Reach[] {
  const { keys, value, depth } = from;
  const isOpen = isTable(value) || (Array.isArray(value) && !isText);
  if (depth >= route.length || !isOpen) return [from];
  const further = Object.entries(value).flatMap(([key, item]) => {
    const covered = coverage(key, route, depth);
    return covered === 0
      ? []
      : follow({ keys: [...keys, key], value: item, depth: depth + covered }, route, isText);
  });
  return further.length > 0 ? further : [from];
}

/** How the data spells the first segments of a route, where only dotted keys may have named them. */
function spelledNames(table: unknown, route: readonly Segment[]): string[] {
  const [first] = route;
  let longest: string[] = [];
  for (const [key, value] of Object.entries(isTable(table) && first ? table : {})) {
    const parts = first?.mayBeDotted && !first.matches(key) ? key.split(".") : [key];
    const end = parts.findIndex((part, index) => !route[index]?.matches(part));
    const names =
      end < 0 ? [...parts, ...spelledNames(value, route.slice(parts.length))] : parts.slice(0, end);
    if (names.length > longest.length) longest = names;
  }
  return longest;
}

/** Keys for a route from `depth` on. A group that the file names already keeps its spelling. */
function newKeys(data: unknown, route: readonly Segment[], depth: number): string[] {
  const spelled = spelledNames(data, route);
  return route.map((segment, index) => spelled[index] ?? segment.name).slice(depth);
}

/** The setting's segments, then those that it had before it or a group around it was renamed. */
function spellingsOf(setting: Setting): (readonly Segment[])[] {
  const { segments } = setting;
  const former = fieldsOf(setting).flatMap(({ node }, index) =>
    (node.hints.renamedFrom ?? []).map((path) => [
      ...path.split(".").map(foldedSegment),
      ...segments.slice(index + 1),
    ]),
  );
  return [segments, ...former];
}

/** Settings as nested tables, under the `top` keys of a shared file. */
export function tableLayout(top: Keys, isText: boolean): Layout {
  function routeTo({ profile }: Setting, section: Command, spelling: readonly Segment[]): Segment[] {
    const exact = [...top, ...(profile === undefined ? [] : ["profile", profile])];
    return [...exact.map(exactSegment), ...commandSegments(section), ...spelling];
  }

  const reaches = (data: unknown, route: readonly Segment[]): Reach[] =>
    follow({ keys: [], value: data, depth: 0 }, route, isText);

  function locations(data: unknown, setting: Setting, route: readonly Segment[]): Location[] {
    return reaches(data, route).flatMap(({ keys, value, depth }) => {
      if (depth >= route.length) return { keys, node: setting.node, inner: [] };
      const node = route[depth - 1]?.node;
      const isPacked = !isTable(value) && value !== null && (isText || !Array.isArray(value));
      return node && isPacked ? { keys, node, inner: setting.segments.slice(depth - route.length) } : [];
    });
  }

  const routesOf = (setting: Setting): Segment[][] =>
    setting.sections.flatMap((section) =>
      spellingsOf(setting).map((each) => routeTo(setting, section, each)),
    );

  return {
    hasMembers: () => true,

    occurrences: (data, setting) => routesOf(setting).flatMap((route) => locations(data, setting, route)),

    destination(data, setting) {
      const usual = routeTo(setting, setting.section, setting.segments);
      const route = routesOf(setting).find((each) => locations(data, setting, each).length > 0) ?? usual;
      const all = reaches(data, route);
      const present = all.filter(({ depth }) => depth >= route.length);
      const own = present.findLast(({ depth }) => depth === route.length);
      const rivals = present.filter((each) => each !== own).map(({ keys }) => keys);
      if (own) return { location: { keys: own.keys, node: setting.node, inner: [] }, rivals };
      const packed = locations(data, setting, route).find(({ inner }) => inner.length > 0);
      const nearest = all.filter(({ depth }) => depth < route.length).sort((a, b) => b.depth - a.depth)[0];
      const keys = [...(nearest?.keys ?? []), ...newKeys(data, route, nearest?.depth ?? 0)];
      return { location: packed ?? { keys, node: setting.node, inner: [] }, rivals };
    },
  };
}
