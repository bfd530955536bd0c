import * as z from "zod";
import { times } from "./times.js";

const words = { unit: "words", largest: 100_000 };

export const WORDS = [
  {
    ...words,
    name: "words-flags",
    prepare: (count) => ({
      schema: z.object({ exclude: z.array(z.string()) }),
      argv: times(count / 2, (index) => ["--exclude", `file-${index}`]).flat(),
    }),
    isRight: ({ value }, count) => value?.exclude.length === count / 2,
  },
  {
    ...words,
    name: "words-positional",
    prepare: (count) => ({
      schema: z.object({ files: z.array(z.string()).meta({ positional: true }) }),
      argv: times(count, (index) => `file-${index}`),
    }),
    isRight: ({ value }, count) => value?.files.length === count,
  },
];
