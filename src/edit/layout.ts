import type { Keys } from "../formats/editing/editor.js";
import type { Node } from "../model/node.js";
import type { ValueSegment } from "./segments.js";
import type { Setting } from "./setting.js";

/** Where a file has a setting, or where it would get it. */
export interface Location {
  readonly keys: Keys;
  /** The node of the value at those keys. */
  readonly node: Node;
  /** Where that value is text that holds several, such as `a=1,b=2`: the way to the setting inside it. */
  readonly inner: readonly ValueSegment[];
}

/** How settings are laid out in a file's data: as tables, or as variables. */
export interface Layout {
  /** Everything that sets the setting or a part of it, under any spelling. */
  occurrences(data: unknown, setting: Setting): Location[];
  /** Where to write it, and the keys that would clash with it there. Undefined if the file cannot hold it. */
  destination(data: unknown, setting: Setting): { location: Location; rivals: Keys[] } | undefined;
  /** Whether a table is written member by member, and not as one value. */
  hasMembers(setting: Setting): boolean;
}
