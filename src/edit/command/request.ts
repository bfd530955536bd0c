import { type Flags, type Inspection, inspect, profileFlags } from "../../app/inspect.js";
import { startsWith } from "../../formats/editing/editor.js";
import { isWithin } from "../../model/command.js";
import { type Run, type Steps, startRun } from "../../model/run.js";
import { pathOf, type Setting } from "../setting.js";

/** One use of the `config` command. */
export interface Request {
  readonly run: Run;
  readonly flags: Flags;
  readonly isAsync: boolean;
}

/** What is in force for one setting. */
export interface Reading extends Inspection {
  /** The run that found it, with its problems. */
  readonly run: Run;
}

/** Reads all layers. Of the values, it keeps those that are the setting, a part of it, or hold it. */
export function* readSetting({ run: outer, flags, isAsync }: Request, setting: Setting): Steps<Reading> {
  const run = startRun(outer.model, outer.host);
  const builtins = new Map([...flags.builtins, ...profileFlags(setting.profile).builtins]);
  // A subcommand's section may set an option of the program.
  const command = isWithin(setting.section, setting.command) ? setting.section : setting.command;
  const inspection = yield* inspect(run, command, { ...flags, builtins }, isAsync);
  const own = pathOf(setting);
  const values = inspection.values.filter(({ path }) => {
    const keys = path.map(String);
    return startsWith(keys, own) || startsWith(own, keys);
  });
  return { ...inspection, values, run };
}
