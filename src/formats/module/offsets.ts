import { type Offsets, offsetsIn } from "../positions.js";

interface Token {
  readonly text: string;
  readonly at: number;
}

const TOKEN =
  /\/\/.*|\/\*[\s\S]*?(?:\*\/|$)|"(?:[^"\\\n]|\\.)*"?|'(?:[^'\\\n]|\\.)*'?|`(?:[^`\\]|\\[\s\S])*`?|[\w$]+|\.\.\.|\S/g;

const isName = (text: string): boolean => /^[\w$]+$/.test(text);

function tokensOf(text: string): Token[] {
  const tokens: Token[] = [];
  for (const { 0: token, index } of text.matchAll(TOKEN))
    if (!/^\/[/*]/.test(token)) tokens.push({ text: token, at: index });
  return tokens;
}

/**
 * Finds the keys of the literal that a module exports, without parsing the language. A key that
 * is computed, or that a later spread may replace, gets no position.
 */
export function scanExport(text: string): Offsets {
  const tokens = tokensOf(text);
  const textAt = (index: number): string => tokens[index]?.text ?? "";
  const offsetAt = (index: number): number => tokens[index]?.at ?? 0;
  const indexAfter = (...words: string[]): number | undefined => {
    const start = tokens.findIndex((_, index) => words.every((word, step) => textAt(index + step) === word));
    return start < 0 ? undefined : start + words.length;
  };

  /** The index of the comma or the bracket that ends the item at `start`. */
  function endOfItem(start: number): number {
    let depth = 0;
    for (let index = start; index < tokens.length; index++) {
      const token = textAt(index);
      if (/^[([{]$/.test(token)) depth++;
      if (/^[)\]}]$/.test(token)) depth--;
      if (depth < 0 || (depth === 0 && token === ",")) return index;
    }
    return tokens.length;
  }

  function scanMember(parent: Offsets, start: number): void {
    const key = textAt(start);
    if (key === "..." || key === "[") parent.children?.clear();
    if (!isName(key) && !/^["']/.test(key)) return;
    const offsets = offsetsIn(parent, isName(key) ? key : key.slice(1, -1), offsetAt(start));
    offsets.key = offsetAt(start);
    if (textAt(start + 1) === ":") scanValue(offsets, start + 2);
  }

  function scanValue(offsets: Offsets, start: number): void {
    offsets.value = offsetAt(start);
    const bracket = textAt(start);
    if (bracket !== "{" && bracket !== "[") return;
    let index = start;
    for (let count = 0; index === start || textAt(index) === ","; count++) {
      const item = index + 1;
      if (bracket === "{") scanMember(offsets, item);
      else if (textAt(item) === "...") return;
      else scanValue(offsetsIn(offsets, String(count), offsetAt(item)), item);
      index = endOfItem(item);
    }
  }

  /** Steps from `config` to its declaration, and into a call such as `defineConfig(`. */
  function literalAt(start: number): number {
    const declared = isName(textAt(start)) ? indexAfter("const", textAt(start)) : undefined;
    const isCall = (index: number): boolean => isName(textAt(index)) && textAt(index + 1) === "(";
    const value =
      declared === undefined || isCall(start)
        ? start
        : tokens.findIndex((token, index) => index >= declared && token.text === "=") + 1;
    return isCall(value) ? value + 2 : value;
  }

  const root: Offsets = { key: 0, value: 0 };
  const exported = indexAfter("export", "default") ?? indexAfter("module", ".", "exports", "=");
  if (exported !== undefined) scanValue(root, literalAt(exported));
  return root;
}
