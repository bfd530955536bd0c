import { DefinitionError } from "./model/errors.js";
import type { Prompt, Question } from "./model/settings.js";
import { escapeControls } from "./text/show.js";

type Clack = typeof import("@clack/prompts");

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

function show(clack: Clack, { name, description, choices, secret }: Question): Promise<string | symbol> {
  const message = escapeControls(description ? `${name}: ${description}` : name);
  if (secret) return clack.password({ message, ...streams() });
  if (!choices) return clack.text({ message, ...streams() });
  const options = choices.map(({ value, description: hint }) => ({
    value,
    label: escapeControls(value),
    hint: hint && escapeControls(hint),
  }));
  return clack.select({ message, options, ...streams() });
}

/** Asks for missing values, on a terminal only. It needs the `@clack/prompts` package. */
export const prompt: Prompt = {
  async ask(question) {
    if (!process.stdin.isTTY || !process.stderr.isTTY) return undefined;
    const clack = await loadClack();
    for (;;) {
      const answer = (await show(clack, question)) ?? "";
      if (typeof answer === "symbol") return process.exit(INTERRUPTED);
      const complaint = await question.check(answer);
      if (complaint === undefined) return answer;
      clack.log.error(escapeControls(complaint), streams());
    }
  },
};
