import { wordsOf } from "./case.js";
import { nearMiss } from "./suggest.js";

const CREDENTIAL =
  /(?:passw(?:or)?d|passphrase|secret|token|credential|authorization|(?:^| )(?:pass|pwd|passcode)|(?:secret|private|api|access|signing|encryption|master|session|license|auth) ?key(?: base)?)s?(?: ?\d+)?$/;

/** Every such name holds one of these. Most keys hold none, and spare the start a large pattern. */
const STEM = /pass|pwd|secret|token|credential|auth|key/i;

/** `dbPassword` does; `passwordFile` and `tokenUrl` do not. */
export function namesCredential(key: string): boolean {
  const end = key.slice(-40);
  return STEM.test(end) && CREDENTIAL.test(wordsOf(end).join(" "));
}

/** The same for a name that may be misspelt. */
export const resemblesCredential = (name: string): boolean =>
  namesCredential(name) ||
  nearMiss(wordsOf(name.slice(-40)).at(-1) ?? "", ["password", "passphrase", "secret", "token"]) !==
    undefined;

const STARS = "***";

/** With these schemes, a login that has no password is a token. With others, such as ssh, it is a name. */
const TOKEN_SCHEME = /(?:https?|wss?|rediss?|nats):$/i;

/** `login@host`, as it follows a URL's `//`. It runs to the last @, since people leave a password's own unescaped. */
function maskLogin(url: string, mayBeToken: boolean): string {
  const at = url.lastIndexOf("@");
  const [login, host] = [url.slice(0, Math.max(at, 0)), url.slice(at)];
  const colon = login.indexOf(":");
  if (colon < 0 || login.slice(0, colon).includes("/")) {
    const token = mayBeToken && /^[^/?#]+(?=@)/.exec(url);
    return token ? STARS + url.slice(token[0].length) : url;
  }
  const isPortAndPath = /^:\d+\/(?:.*\/)?$/.test(login.slice(colon));
  if (isPortAndPath || colon === login.length - 1) return url;
  // GitHub and others take a token as the name, beside a fixed word as the password.
  const name = login.slice(0, colon);
  return mayBeToken && /^[\w-]{32,}$/.test(name) ? STARS + host : `${name}:${STARS}${host}`;
}

function maskLogins(text: string): string {
  if (!text.includes("@")) return text;
  return (
    text
      .replace(/(?<=\/\/)\S+/g, (url, at: number) =>
        maskLogin(url, TOKEN_SCHEME.test(text.slice(Math.max(0, at - 9), at - 2))),
      )
      // A value that is one URL ends only where the text does, so its password may hold a space.
      .replace(/^([\w+.-]{1,30}:?\/\/[^\s/:@]*:)[^\s@/]*\s[^@]*(?=@)/, `$1${STARS}`)
      // Go's MySQL driver, and Oracle's thin one.
      .replace(/(?<![^\s"'=])([\w.-]{1,64}:)(?!\/\/)\S{1,200}(?=@(?:\w{1,10}\(|\/))/g, `$1${STARS}`)
      .replace(/(jdbc:oracle:\w{1,10}:[\w.-]{1,64}\/)\S{1,200}(?=@)/g, `$1${STARS}`)
  );
}

/** The names of secret parameters that are no credential's name by themselves. */
const SIGNATURE = /^(?:sig|(?:[\w-]*[-_])?signature|(?:account|sharedaccess)key|sharedaccesssignature)$/i;

/** Any of the values that libpq and ODBC let a parameter have. */
const ENCLOSED = /"[^"]*"|'(?:[^'\\]|\\.)*'|\{(?:[^}]|\}\})*\}/y;

/** Where a parameter's value ends. Between semicolons it may hold spaces. */
function endOfValue(text: string, start: number, isInQuery: boolean): number {
  ENCLOSED.lastIndex = start;
  if (ENCLOSED.test(text)) return ENCLOSED.lastIndex;
  const separator = text.includes(";") ? /[;\n]/g : /\s/g;
  const end = isInQuery ? /[&;\s"]/g : separator;
  end.lastIndex = start;
  return end.exec(text)?.index ?? text.length;
}

/** `Password=…` in a connection string, a query, or a line that has run into another value. */
function maskParameters(text: string): string {
  if (!text.includes("=")) return text;
  let [masked, done] = ["", 0];
  for (const { 0: opening, 1: name = "", index } of text.matchAll(
    /(?<![\w-])([\w-]{1,100})[ \t]{0,20}=[ \t]{0,20}/g,
  )) {
    const isInQuery = /[?&]/.test(text.charAt(index - 1));
    const isSecret = namesCredential(name) || SIGNATURE.test(name) || (isInQuery && name === "key");
    if (index < done || !isSecret) continue;
    const start = index + opening.length;
    const end = endOfValue(text, start, isInQuery);
    if (end === start) continue;
    masked += text.slice(done, start) + STARS;
    done = end;
  }
  return masked + text.slice(done);
}

/** A header that carries a credential, or the value of one by itself. */
function maskHeaders(text: string): string {
  return text
    .replace(
      /(?<![\w-])([\w-]{1,40})("?:[ \t]{0,20}"?(?:(?:Bearer|Basic|Token) )?)[^\n"]+/gi,
      (all, name: string, opening: string) =>
        /authorization$|^x-.*(?:key|token)$/i.test(name) ? name + opening + STARS : all,
    )
    .replace(/^(Bearer )\S+$/, `$1${STARS}`);
}

/** A member of JSON that is kept as text, as a service account's key often is. The text may have been cut short. */
function maskMembers(text: string): string {
  if (!text.includes('"')) return text;
  return text.replace(
    /("([\w-]{1,100})"\s{0,20}:\s{0,20}")(?!")[^"\\]*(?:\\.[^"\\]*){0,10000}/g,
    (all, opening: string, name: string) => (namesCredential(name) ? opening + STARS : all),
  );
}

/** Hides the credentials in URLs, connection strings, headers and JSON text. */
export const maskCredentials = (text: string): string =>
  maskHeaders(maskMembers(maskParameters(maskLogins(text))));

export const holdsCredential = (text: string): boolean => maskCredentials(text) !== text;
