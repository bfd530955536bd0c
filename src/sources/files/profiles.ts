import { childOf, isTable } from "../../model/data.js";
import { childEntry, type Entry } from "../../model/entry.js";
import { type Problem, problem } from "../../model/problem.js";
import { either, quote } from "../../text/show.js";
import { closest, didYouMean } from "../../text/suggest.js";
import type { Choice } from "./wanted.js";

export const PROFILE_KEY = "profile";

/** A table without its profiles, then the chosen one. The names it has go into `known`. */
export function withProfile(table: Entry, profile: Choice | undefined, known: Set<string>): Entry[] {
  const written = childOf(table.value, PROFILE_KEY);
  const profiles = written === null && table.provider.nullIsEmpty ? {} : written;
  if (!isTable(table.value) || !isTable(profiles)) return [table];
  for (const name of Object.keys(profiles)) known.add(name);
  const { [PROFILE_KEY]: _, ...value } = table.value;
  const base = { ...table, value };
  if (!profile) return [base];
  const all = childEntry(table, PROFILE_KEY, profiles);
  return [base, childEntry(all, profile.value, childOf(profiles, profile.value))];
}

export function unknownProfile({ value, origin }: Choice, known: readonly string[]): Problem {
  const advice = didYouMean(closest(value, known)) || (known.length > 0 ? `; expected ${either(known)}` : "");
  return problem("unknown_profile", `no config file has the profile ${quote(value)}${advice}`, origin);
}
