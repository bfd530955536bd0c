import { problem } from "../../model/problem.js";
import type { Run } from "../../model/run.js";
import { namesResponseFile, ResponseFiles } from "./response-files.js";
import type { SecretGuard } from "./secrets.js";
import { originOfWord, type Word } from "./words.js";

/** The arguments that are still to be read. An `@file` is opened only when it is reached. */
export class WordQueue {
  private readonly run: Run;
  private readonly guard: SecretGuard;
  private readonly files: ResponseFiles | undefined;
  /** The next word is the last. */
  private readonly words: Word[];
  /** An `@` word that names no file and may be a secret. It stays, as the value that its flag needs. */
  private unreadable: Word | undefined;

  constructor(run: Run, guard: SecretGuard) {
    this.run = run;
    this.guard = guard;
    this.files = run.model.settings.responseFiles ? new ResponseFiles(run) : undefined;
    this.words = run.host
      .argv()
      .map((text) => ({ text }))
      .reverse();
  }

  peek(): Word | undefined {
    for (;;) {
      const word = this.words.at(-1);
      if (!word || !this.files || word === this.unreadable || !namesResponseFile(word)) return word;
      this.expand(word, this.files);
    }
  }

  take(): Word | undefined {
    return this.peek() && this.words.pop();
  }

  isUnreadable(word: Word): boolean {
    return word === this.unreadable;
  }

  /** All the words that are left, as they stand. */
  takeAll(): Word[] {
    return this.words.splice(0).reverse();
  }

  putBack(words: readonly Word[]): void {
    for (const word of words.toReversed()) this.words.push(word);
  }

  private expand(word: Word, files: ResponseFiles): void {
    const { problems } = this.run;
    const known = problems.length;
    const inner = files.read(word);
    const failure = problems[known];
    if (failure?.code === "unreadable" && this.guard.isOpen) {
      const message =
        "a word that starts with @ names a response file, and this one cannot be read; " +
        "it is not shown, since it may be a secret; join such a value to its flag with =";
      problems[known] = problem(failure.code, message, originOfWord(word, this.guard.flag));
      this.unreadable = word;
    } else {
      this.words.pop();
      this.putBack(inner ?? []);
    }
    if (files.isExhausted) this.words.length = 0;
  }
}
