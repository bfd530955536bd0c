import { DefinitionError } from "./model/errors.js";
import type { Prompt, Question } from "./model/settings.js";
import { escapeControls } from "./text/show.js";

type Clack = typeof import("@clack/prompts");

const { process } = globalThis;

const INTERRUPTED = 130;

/** Questions go to stderr, so that the program's output can still be piped. */
const streams = (): { output: NodeJS.WriteStream } => ({ output: process.stderr });

async function loadClack(): Promise<Clack> {
  try {
    return await import("@clack/prompts");
  } catch (cause) {
    throw new DefinitionError("zodial/prompt needs the package @clack/prompts: npm install @clack/prompts", {
      cause,
    });
  }
}

function show(clack: Clack, question: Question, signal: AbortSignal): Promise<string | symbol> {
  const { name, description, choices, secret } = question;
  const message = escapeControls(description ? `${name}: ${description}` : name);
  const common = { message, signal, ...streams() };
  if (secret) return clack.password(common);
  if (!choices) return clack.text(common);
  const options = choices.map(({ value, description: hint }) => ({
    value,
    label: escapeControls(value),
    hint: hint && escapeControls(hint),
  }));
  return clack.select({ ...common, options });
}

/** Cancels at the end of input, where the library would stop reading and never answer. */
async function showUntilEnd(clack: Clack, question: Question): Promise<string | symbol> {
  const { stdin } = process;
  const end = new AbortController();
  const cancel = (): void => end.abort();
  // Ctrl-D ends the input only on an empty line, which shows in the stream being paused.
  function onKey(_text: unknown, key?: { ctrl?: boolean; name?: string }): void {
    if (key?.ctrl && key.name === "d" && stdin.isPaused()) cancel();
  }
  const answer = show(clack, question, end.signal);
  stdin.on("keypress", onKey).on("end", cancel);
  try {
    return await answer;
  } finally {
    stdin.off("keypress", onKey).off("end", cancel);
  }
}

/** Asks for missing values, on a terminal only. It needs the `@clack/prompts` package. */
export const prompt: Prompt = {
  async ask(question) {
    if (!process?.stdin?.isTTY || !process.stderr.isTTY) return undefined;
    const clack = await loadClack();
    for (;;) {
      const answer = (await showUntilEnd(clack, question)) ?? "";
      if (typeof answer === "symbol") return process.exit(INTERRUPTED);
      const complaint = await question.check(answer);
      if (complaint === undefined) return answer;
      clack.log.error(escapeControls(complaint), streams());
    }
  },
};
