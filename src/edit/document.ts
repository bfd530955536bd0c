import { Draft } from "../formats/editing/draft.js";
import { isSame, type Keys } from "../formats/editing/editor.js";
import { withLineFeeds } from "../formats/encoding.js";
import { valueAt } from "../model/data.js";
import { isEqual } from "../model/equal.js";
import { pruned, withRemoved, withSet } from "./data.js";
import type { FileSyntax } from "./syntax.js";

/** A file's text and data. Each change is read back, and is kept only if it changed nothing else. */
export class EditedDocument {
  readonly syntax: FileSyntax;
  /** With the file's own line ends. */
  text: string;
  data: unknown;
  /** The end of each new line. */
  private readonly newline: string;

  constructor(syntax: FileSyntax, text: string) {
    this.syntax = syntax;
    this.text = text;
    this.newline = /\r\n?|\n/.exec(text)?.[0] ?? "\n";
    this.data = syntax.parse(withLineFeeds(text));
  }

  /** `isRight` is given what the file then has at those keys. */
  set(keys: Keys, value: unknown, isRight: (written: unknown) => boolean): boolean {
    return this.attempt(
      (draft) => this.syntax.editor.set(draft, keys, value),
      (data) => {
        const written = valueAt(data, keys);
        return written !== undefined && isRight(written) && isEqual(data, withSet(this.data, keys, written));
      },
    );
  }

  remove(keys: Keys, { keepsComments = false } = {}): boolean {
    const parent = keys.slice(0, -1);
    return this.attempt(
      (draft) => {
        draft.keepsComments = keepsComments;
        this.syntax.editor.remove(draft, keys);
      },
      (data) => isEqual(pruned(data, parent), pruned(withRemoved(this.data, keys), parent)),
    );
  }

  /** Gives the last key another name, in place. */
  rename(from: Keys, to: Keys): boolean {
    const name = to.at(-1);
    if (name === undefined || !isSame(from.slice(0, -1), to.slice(0, -1))) return false;
    const expected = withSet(withRemoved(this.data, from), to, valueAt(this.data, from));
    return this.attempt(
      (draft) => this.syntax.editor.rename(draft, from, name),
      (data) => isEqual(data, expected),
    );
  }

  private attempt(change: (draft: Draft) => void, isRight: (data: unknown) => boolean): boolean {
    const draft = new Draft(this.text, this.newline);
    change(draft);
    let data: unknown;
    try {
      data = this.syntax.parse(withLineFeeds(draft.stored));
    } catch {
      return false;
    }
    if (!isRight(data)) return false;
    this.text = draft.stored;
    this.data = data;
    return true;
  }
}
