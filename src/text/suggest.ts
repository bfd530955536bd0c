import { fold } from "./case.js";

/** Edits between two words, where swapping two neighbours is one edit. */
function distance(a: string, b: string): number {
  let twoBack: number[] = [];
  let previous = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const swapped = a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      row[j] = Math.min(
        (previous[j] ?? 0) + 1,
        (row[j - 1] ?? 0) + 1,
        (previous[j - 1] ?? 0) + (a[i - 1] === b[j - 1] ? 0 : 1),
        swapped ? (twoBack[j - 2] ?? 0) + 1 : Infinity,
      );
    }
    [twoBack, previous] = [previous, row];
  }
  return previous[b.length] ?? 0;
}

/** The candidate that `word` is most likely a slip of the fingers for. */
export function nearMiss(word: string, candidates: Iterable<string>): string | undefined {
  const typed = fold(word);
  let best: string | undefined;
  // One slip is allowed from three letters on, and two from six.
  let toBeat = Math.min(2, Math.floor(typed.length / 3)) + 1;
  for (const candidate of candidates) {
    const known = fold(candidate);
    if (Math.abs(known.length - typed.length) >= toBeat) continue;
    const edits = distance(typed, known);
    if (edits < toBeat) [best, toBeat] = [candidate, edits];
  }
  return best;
}

/** Whether one letter was added, left out, changed or swapped with its neighbour. */
export function isOneSlip(a: string, b: string): boolean {
  if (a === b || Math.abs(a.length - b.length) > 1) return false;
  let at = 0;
  while (a[at] === b[at]) at++;
  const agreeFrom = (inA: number, inB: number): boolean => a.slice(at + inA) === b.slice(at + inB);
  const isSwap = a[at] === b[at + 1] && a[at + 1] === b[at] && agreeFrom(2, 2);
  return isSwap || agreeFrom(1, 1) || agreeFrom(1, 0) || agreeFrom(0, 1);
}

/** A near miss, else a candidate that `word` abbreviates or is the last part of. */
export function closest(word: string, candidates: readonly string[]): string | undefined {
  const typed = fold(word);
  const holdsTyped = (known: string): boolean => fold(known).startsWith(typed) || fold(known).endsWith(typed);
  return nearMiss(word, candidates) ?? (typed.length >= 3 ? candidates.find(holdsTyped) : undefined);
}

export const didYouMean = (suggestion: string | undefined): string =>
  suggestion === undefined ? "" : `; did you mean ${suggestion}?`;
