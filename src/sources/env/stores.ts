import { parseDotenv } from "../../formats/dotenv.js";
import { decode } from "../../formats/encoding.js";
import { positionsIn } from "../../formats/positions.js";
import type { Provider } from "../../model/entry.js";
import { absolute, type Host, variableOf } from "../../model/host.js";
import { InputError, type Origin, problem } from "../../model/problem.js";
import type { Run } from "../../model/run.js";
import { namesCredential } from "../../text/secrecy.js";
import { ABSENT, parseFile } from "../text-file.js";
import { meaningsOf } from "./names.js";

export interface Variable {
  /** A refusal counts only if it wins. */
  readonly value: string | InputError;
  readonly provider: Provider;
}

/** One layer of variables: the environment, a `.env` file or a folder of secrets. */
export interface Store {
  /** Undefined where they cannot be listed. */
  names(): readonly string[] | undefined;
  get(name: string): Variable | undefined;
  /** Whether the case of a name says nothing. */
  readonly isCaseBlind: boolean;
}

const environmentStore = (host: Host): Store => ({
  isCaseBlind: host.platform === "win32",
  names: () => host.env.names(),
  get(name) {
    const value = variableOf(host, name);
    return value === undefined ? undefined : { value, provider: { origin: { layer: "env", name } } };
  },
});

/** The text of the highest store that has the variable. */
function textIn(stores: readonly Store[], name: string): string | undefined {
  const value = stores.findLast((store) => store.get(name))?.get(name)?.value;
  return typeof value === "string" ? value : undefined;
}

/** A `.env` text as a store. `below` are the files that its `${NAME}` can see. */
export function dotenvStore(
  run: Run,
  origin: Origin,
  text: string,
  folder: string,
  below: readonly Store[],
): Store {
  const positionAt = positionsIn(text);
  const assignments = parseDotenv(text, {
    above: (name) => variableOf(run.host, name),
    below: (name) => textIn(below, name),
    isSecret: (name) =>
      namesCredential(name) || meaningsOf(run.model, name, false).some(({ field }) => field.secret),
    warn: (offset, message) =>
      run.warnings.push(problem("unset_variable", message, { ...origin, ...positionAt(offset) })),
  });
  return {
    isCaseBlind: run.host.platform === "win32",
    names: () => [...assignments.keys()],
    get(name) {
      const found = assignments.get(name);
      return (
        found && {
          value: found.value,
          provider: {
            origin: { ...origin, name, ...positionAt(found.offset) },
            folder,
            isSecret: found.holdsSecret,
          },
        }
      );
    },
  };
}

/** A file that holds one value, less the final newline that editors add. */
export function readValueFile(host: Host, path: string, folder?: string): string | InputError {
  try {
    const bytes = host.read(absolute(host, path, folder));
    return bytes ? decode(bytes).replace(/\r?\n$/, "") : new InputError("unreadable", "no such file");
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

function secretsStore({ host, problems }: Run, folder: string): Store[] {
  try {
    // Kubernetes keeps its own entries, such as `..data`, under names that start with a dot.
    const names = new Set(host.list(absolute(host, folder))?.filter((name) => !name.startsWith(".")));
    const get = (name: string): Variable | undefined => {
      const file = host.paths.join(folder, name);
      return names.has(name)
        ? {
            value: readValueFile(host, file),
            provider: { origin: { layer: "env", name, file }, isSecret: true },
          }
        : undefined;
    };
    return [{ isCaseBlind: true, names: () => [...names], get }];
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    problems.push(problem(error.code, error.message, { layer: "env", file: folder }));
    return [];
  }
}

/** Every layer of variables, lowest first. */
export function readStores(run: Run): Store[] {
  const { dotenv = [], secretsDir } = run.model.settings;
  const files: Store[] = [];
  for (const each of [dotenv].flat()) {
    const file = typeof each === "string" ? each : each.path;
    const origin = { layer: "env", file } as const;
    const store = parseFile(run, origin, (text, folder) =>
      dotenvStore(run, origin, text, folder, [...files]),
    );
    if (store && store !== ABSENT) files.push(store);
  }
  return [
    ...[secretsDir ?? []].flat().flatMap((folder) => secretsStore(run, folder)),
    ...files,
    environmentStore(run.host),
  ];
}
