import { isTable, type Table } from "../../model/data.js";

/** Stands for a `$ref` to another schema, whose place is known only once the document is whole. */
export class Link {
  readonly target: () => unknown;

  constructor(target: () => unknown) {
    this.target = target;
  }
}

const escaped = (key: string): string => encodeURIComponent(key.replaceAll("~", "~0").replaceAll("/", "~1"));

/** Notes where each table first stands. */
function notePointers(value: unknown, pointer: string, pointers: Map<unknown, string>): void {
  if (pointers.has(value) || !(isTable(value) || Array.isArray(value))) return;
  pointers.set(value, pointer);
  for (const [key, item] of Object.entries(value)) notePointers(item, `${pointer}/${escaped(key)}`, pointers);
}

/** The document with a `$ref` for each link. A link to what the document leaves out takes any value. */
export function withLinksResolved(document: Table): Table {
  const pointers = new Map<unknown, string>();
  notePointers(document, "#", pointers);

  const resolvedTable = (table: Table): Table =>
    Object.fromEntries(Object.entries(table).map(([key, item]) => [key, resolved(item)]));

  function resolved(value: unknown): unknown {
    if (Array.isArray(value)) return value.map(resolved);
    if (!(value instanceof Link)) return isTable(value) ? resolvedTable(value) : value;
    const target = value.target();
    if (target instanceof Link) return resolved(target);
    return pointers.has(target) ? { $ref: pointers.get(target) } : {};
  }

  return resolvedTable(document);
}
