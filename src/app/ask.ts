import { Place } from "../explain/place.js";
import { kindOf } from "../kinds/index.js";
import { type Command, type Field, fieldAt, maySet } from "../model/command.js";
import { type Entry, entry, type Layer, type Provider } from "../model/entry.js";
import type { Node } from "../model/node.js";
import type { Diagnostics, Problem } from "../model/problem.js";
import { type Run, runAsync, type Steps, wait } from "../model/run.js";
import type { Prompt, Question } from "../model/settings.js";
import { isBroken, isMissing, someKept } from "../resolve/resolved.js";
import { type Arguments, tagEntry } from "../sources/argv/index.js";
import { showPath } from "../text/show.js";
import { resolveTask, runStages, type Task, taskOf, taskOfEntry } from "./stages.js";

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
  const provider = { ...BY_PROMPT, isSecret: field.secret };
  const task: Task = {
    ...taskOfEntry(node, entry([], answer, "variable", provider)),
    scope: taskOf(run, []).scope,
  };
  const { winner, misread } = resolveTask(task);
  // A discriminator's node stands for all variants, but its schema is that of one.
  if (node.kind === "choice" && winner && !misread && field.parent?.node.kind === "variants") return [];
  const found: Diagnostics = { problems: [], warnings: [] };
  await runAsync(runStages(found, task, "async"));
  return found.problems;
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

/** The first missing value under `place` that `isOpen` allows to ask for. */
function nextMissing(
  run: Run,
  place: Place,
  isOpen: (field: Field) => boolean,
): { field: Field; node: Node } | undefined {
  const field = isMissing(place.resolved) ? fieldAt(run.command, place.path) : undefined;
  if (field && isOpen(field)) return { field, node: place.resolved.node };
  for (const key of place.resolved.children?.kept.keys() ?? []) {
    const child = place.visit(key);
    const found = child && nextMissing(run, child, isOpen);
    if (found) return found;
  }
  return undefined;
}

/** Asks for one missing value after another, since an answer can choose a variant that needs more. */
export function* askValues(run: Run, prompt: Prompt, layers: readonly Layer[]): Steps<Layer> {
  const answers: Entry[] = [];
  const task = taskOf(run, [...layers, answers]);
  const asked = new Set<Field>();
  const isOpen = (field: Field): boolean =>
    !asked.has(field) && field.node.kind !== "opaque" && maySet(field, "argv");
  for (;;) {
    const resolved = resolveTask(task);
    // Nobody should type answers into a run that is bound to fail.
    if (someKept(resolved, (each) => isBroken(each) && !each.isUnknown)) return answers;
    const next = nextMissing(run, new Place(resolved, { commands: task.commands, value: undefined }), isOpen);
    const answer = next && (yield* wait(prompt.ask(questionFor(run, next.field, next.node))));
    if (!next || answer === undefined) return answers;
    asked.add(next.field);
    answers.push(entry(next.field.path, answer, "variable", BY_PROMPT));
  }
}
