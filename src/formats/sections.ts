import { isTable, type Table } from "../model/data.js";

/** How a format of `[sections]` and `key = value` lines spells them. */
export interface SectionSyntax {
  header(path: readonly string[]): string;
  pair(key: string, value: unknown): string;
  /** Whether a table under this key may be a section, and need not be one value. */
  canHead(key: string): boolean;
}

export function writeSections(data: Table, syntax: SectionSyntax): string {
  const blocks: string[] = [];
  const write = (table: Table, path: readonly string[]): void => {
    const lines: string[] = [];
    const sections: [string, Table][] = [];
    for (const [key, value] of Object.entries(table)) {
      if (isTable(value) && syntax.canHead(key)) sections.push([key, value]);
      else lines.push(syntax.pair(key, value));
    }
    if (path.length > 0 && (lines.length > 0 || sections.length === 0)) lines.unshift(syntax.header(path));
    if (lines.length > 0) blocks.push(`${lines.join("\n")}\n`);
    for (const [key, section] of sections) write(section, [...path, key]);
  };
  write(data, []);
  return blocks.join("\n");
}
