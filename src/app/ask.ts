import { kindOf } from "../kinds/index.js";
import { type Command, type Field, fieldAt } from "../model/command.js";
import { type Entry, entry, type Provider } from "../model/entry.js";
import type { Node } from "../model/node.js";
import type { Problem } from "../model/problem.js";
import { type Run, runAsync, type Steps, startRun, wait } from "../model/run.js";
import type { Prompt, Question } from "../model/settings.js";
import { type Given, judge, mergeLayers } from "../resolve/index.js";
import { isMissing } from "../resolve/notes.js";
import { pathOf, placeOf, placesUnder } from "../resolve/places.js";
import { type Arguments, tagEntry } from "../sources/argv/index.js";
import { showPath } from "../text/show.js";

const BY_PROMPT: Provider = { origin: { layer: "prompt" } };

/** Asks for subcommands until none is missing. */
export function* askCommand(prompt: Prompt, args: Arguments): Steps<Arguments> {
  const { subcommands } = args.command;
  if (!subcommands || subcommands.optional) return args;
  const visible = subcommands.list.filter((command) => !command.hints.hidden);
  const choices = visible.map(({ tag, hints }) => ({ value: String(tag), description: hints.description }));
  const check = async (word: string): Promise<string | undefined> =>
    subcommands.byWord.has(word) ? undefined : "unknown command";
  const word = subcommands.fallback
    ? undefined
    : yield* wait(prompt.ask({ name: "command", choices, secret: false, check }));
  const command: Command | undefined =
    word === undefined ? subcommands.fallback : subcommands.byWord.get(word);
  if (!command) return args;
  return yield* askCommand(prompt, {
    ...args,
    command,
    entries: [...args.entries, tagEntry(command, BY_PROMPT)],
  });
}

/** Runs the field's own schema on an answer. Checks across fields have to wait for the whole. */
async function problemsWith(run: Run, field: Field, node: Node, answer: string): Promise<Problem[]> {
  const secret = field.secret || undefined;
  const alone = startRun({ ...run.model, node: { ...node, hints: { ...node.hints, secret } } }, run.host);
  const given: Given = { command: run.model.root, layers: [[entry([], answer, "variable", BY_PROMPT)]] };
  const trace = mergeLayers(alone, given);
  // A discriminator's node stands for all variants, but its schema is that of one.
  const isSettled =
    node.kind === "choice" && trace.winner && !trace.misread && field.parent?.node.kind === "variants";
  if (!isSettled) await runAsync(judge(alone, given, trace, true));
  return alone.problems;
}

function choicesFor(node: Node): readonly string[] {
  if (node.kind === "boolean") return ["yes", "no"];
  return node.kind === "choice" || node.kind === "union" ? kindOf(node).choices() : [];
}

function questionFor(run: Run, field: Field, node: Node): Question {
  const words = choicesFor(node);
  return {
    name: showPath(field.path.slice(field.command.path.length)),
    description: node.hints.description,
    choices: words.length > 0 ? words.map((value) => ({ value })) : undefined,
    secret: field.secret,
    check: async (answer) => (await problemsWith(run, field, node, answer))[0]?.message,
  };
}

/** Asks for one missing value after another, since an answer can choose a variant that needs more. */
export function* askValues(run: Run, prompt: Prompt, given: Given): Steps<Given> {
  const answers: Entry[] = [];
  const answered = { ...given, layers: [...given.layers, answers] };
  const asked = new Set<Field>();
  for (;;) {
    const places = placesUnder(placeOf(mergeLayers(run, answered)));
    // Nobody should type answers into a run that is bound to fail.
    if (places.some(({ trace }) => trace.misread || trace.notes?.some((note) => !note.isWarning)))
      return answered;
    const [next] = places.flatMap((place) => {
      const field = isMissing(place.trace) ? fieldAt(given.command, pathOf(place)) : undefined;
      return field && !asked.has(field) && field.node.kind !== "opaque"
        ? { field, node: place.trace.node }
        : [];
    });
    const answer = next && (yield* wait(prompt.ask(questionFor(run, next.field, next.node))));
    if (!next || answer === undefined) return answered;
    asked.add(next.field);
    answers.push(entry(next.field.path, answer, "variable", BY_PROMPT));
  }
}
