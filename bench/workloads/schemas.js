import * as z from "zod";
import { times } from "./times.js";

const fields = { unit: "fields", largest: 5000 };

const shapeOf = (count) => Object.fromEntries(times(count, (index) => [`field${index}`, z.int().optional()]));

const everyFieldIsSet = ({ value }, count) =>
  times(count, (index) => value?.[`field${index}`] === index).every(Boolean);

const subcommand = (index) => z.object({ name: z.literal(`task${index}`), ...shapeOf(10) });

export const SCHEMAS = [
  {
    ...fields,
    name: "fields-flags",
    prepare: (count) => ({
      schema: z.object(shapeOf(count)),
      argv: times(count, (index) => `--field${index}=${index}`),
    }),
    isRight: everyFieldIsSet,
  },
  {
    ...fields,
    name: "fields-variables",
    prepare: (count) => ({
      schema: z.object(shapeOf(count)),
      env: Object.fromEntries(times(count, (index) => [`APP_FIELD${index}`, `${index}`])),
    }),
    isRight: everyFieldIsSet,
  },
  {
    ...fields,
    name: "fields-file",
    file: {
      name: "app.toml",
      text: (count) => times(count, (index) => `field${index} = ${index}\n`).join(""),
    },
    prepare: (count) => ({ schema: z.object(shapeOf(count)), settings: { files: ["app.toml"] } }),
    isRight: everyFieldIsSet,
  },
  {
    // Keys and fields grow together, so looking for a suggestion for each key would be quadratic.
    ...fields,
    name: "wrong-spellings",
    file: {
      name: "app.toml",
      text: (count) => times(count, (index) => `feild${index} = ${index}\n`).join(""),
    },
    prepare: (count) => ({ schema: z.strictObject(shapeOf(count)), settings: { files: ["app.toml"] } }),
    isRight: ({ problems }, count) => problems?.length === count,
  },
  {
    name: "subcommands",
    unit: "subcommands",
    largest: 500,
    prepare: (count) => ({
      schema: z.object({ command: z.discriminatedUnion("name", times(count, subcommand)) }),
      argv: [`task${count - 1}`, "--field9=9"],
    }),
    isRight: ({ value }, count) => value?.command.name === `task${count - 1}` && value.command.field9 === 9,
  },
];
