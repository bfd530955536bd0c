/** `useHTTPProxy` gives use, http, proxy; `allowedIPs` and `enableIPv6` keep their acronyms whole. */
export function wordsOf(name: string): string[] {
  if (/^[a-z\d]+$/.test(name)) return [name];
  return name
    .replace(/([a-z\d])([A-Z])|([A-Z])([A-Z](?!s(?![a-z])|v\d)[a-z])/g, "$1$3 $2$4")
    .toLowerCase()
    .split(/[^a-z\d\u0080-\uffff]+/)
    .filter(Boolean);
}

export const isInCapitals = (key: string): boolean => !/[a-z]/.test(key);

/** The words of a key as flags and help show them. One in capitals, such as `NEO4J_URI`, has no hidden breaks. */
export const wordsOfKey = (key: string): string[] => wordsOf(isInCapitals(key) ? key.toLowerCase() : key);

export const kebab = (name: string): string => wordsOfKey(name).join("-");

export const screaming = (name: string): string => wordsOf(name).join("_").toUpperCase();

/** What is left of a name when case, `-` and `_` are ignored. */
export const fold = (name: string): string => name.toLowerCase().replace(/[-_]/g, "");

export const capitalize = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** Finds a name exactly, else by its folded form if only one name has that. */
export function matcher(names: Iterable<string>): (name: string) => string | undefined {
  const exact = new Set(names);
  let folded: Map<string, string | undefined> | undefined;
  return (name) => {
    if (exact.has(name)) return name;
    if (!folded) {
      folded = new Map();
      for (const known of exact) folded.set(fold(known), folded.has(fold(known)) ? undefined : known);
    }
    return folded.get(fold(name));
  };
}
