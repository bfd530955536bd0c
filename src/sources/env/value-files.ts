import { decode } from "../../formats/encoding.js";
import type { Model } from "../../model/command.js";
import { absolute, type Host } from "../../model/host.js";
import { InputError, problem } from "../../model/problem.js";
import type { Run } from "../../model/run.js";
import { FILE_SUFFIX, type Meaning } from "./names.js";
import { isSetIn, type Store, type Variable } from "./store.js";

/** What a system or a platform sets for other programs. */
const WELL_KNOWN =
  /^(?:(?:NIX_)?SSL_CERT|AWS_(?:CONFIG|SHARED_CREDENTIALS|WEB_IDENTITY_TOKEN|CONTAINER_AUTHORIZATION_TOKEN)|AZURE_FEDERATED_TOKEN|COMPOSE|COVERAGE|(?:PIP|UV|TF_CLI|OCI|OTEL)_CONFIG|UV_ENV|OCI_CLI_(?:CONFIG|KEY))_FILE$/i;

/** What many programs use for a file of their own. */
const COMMON = /^(?:LOG|PID|LOCK|ENV|CONFIG|OUTPUT|CACHE|HISTORY)_FILE$/i;

const isBare = ({ envPrefix }: Model, name: string): boolean =>
  !envPrefix || !name.toUpperCase().startsWith(envPrefix.toUpperCase());

/** What to add to a message about a `NAME_FILE` that may be meant for another program. */
export function fileVariableAdvice(model: Model, name: string): string {
  return isBare(model, name) && model.settings.fileVariables === undefined
    ? `; if ${name} is for another program, this one needs the setting fileVariables: false`
    : "";
}

export const isAnotherProgramsFile = (model: Model, name: string): boolean =>
  WELL_KNOWN.test(name) && isBare(model, name);

/** Whether `name` is another program's, and its `NAME` is set in some layer. */
export function yieldsToPlainName(model: Model, stores: readonly Store[], name: string): boolean {
  return isAnotherProgramsFile(model, name) && isSetIn(stores, name.slice(0, -FILE_SUFFIX.length));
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

/** The content of the file that a `NAME_FILE` names. */
export function followFileVariable(run: Run, name: string, variable: Variable, meaning: Meaning): Variable {
  const { value: path, provider } = variable;
  if (path instanceof InputError) return variable;
  const content = readValueFile(run.host, path, provider.folder);
  const advice = fileVariableAdvice(run.model, name);
  const { layer, name: givenBy } = provider.origin;
  const inFile = {
    origin: { layer, name: givenBy, file: path },
    isSecret: true,
    isProject: provider.isProject,
  };
  if (content instanceof InputError) {
    // What names no file may be the secret itself, put in the wrong variable.
    const isPath = /^(?:[/~.]|[A-Za-z]:\\)/.test(path);
    const hidesPath = provider.isSecret || (meaning.field.secret && !isPath);
    return {
      value: new InputError(content.code, content.message + advice),
      provider: hidesPath ? provider : inFile,
    };
  }
  if (advice && (WELL_KNOWN.test(name) || COMMON.test(name))) {
    const message = `is read from the file that ${name} names${advice}`;
    run.warnings.push(problem("ambiguous", message, provider.origin, meaning.path));
  }
  return { value: content, provider: inFile };
}
