import { holdsCredential } from "../../text/credentials.js";
import { escapeControls, printableLines } from "../../text/show.js";

/** A word that Tab can give. */
export interface Offer {
  readonly word: string;
  readonly description: string;
  /** The state that follows a subcommand or a flag; 0 for a choice. */
  readonly to: number;
}

/**
 * A position on the command line: among a command's bare words, among a flag's values, or at a dash.
 * Every script walks the typed words from state to state, so all that needs thought is settled in them.
 * State 0 takes no word, and state 1 is the start of the line.
 */
export interface State {
  readonly offers: readonly Offer[];
  readonly path: "" | "file" | "dir";
  /** The arguments that ask the program for more offers. Empty if it has none. */
  readonly live: readonly string[];
  /** The state after a word that is no subcommand. */
  readonly next: number;
  /** For a bare word, the state that lists the flags allowed there; 0 where no word is a flag. */
  readonly flags: number;
  /** For a bare word, the state after `--`; 0 if that is this one. */
  readonly dashes: number;
  /** It takes only the words that it offers, as a boolean flag does. */
  readonly closed: boolean;
  /** For a flag's value: `joined` if it has to follow an `=`, `greedy` if it is the next word whatever that is. */
  readonly binding: "" | "joined" | "greedy";
}

/** A word that has a control character is left out, since the shells list one word a line. */
export function offer(word: string, text = "", to = 0): Offer[] {
  const [description = ""] = printableLines(text.trim());
  return word && escapeControls(word) === word && !holdsCredential(word) ? [{ word, description, to }] : [];
}

/** A name that every shell allows in a function's, and that no other program's script has. */
export const identifier = (program: string): string =>
  `_zodial_${program.replace(/[^a-z\d]/gi, (char) => `_${char.charCodeAt(0).toString(16)}`)}`;
