import * as z from "zod";
import { cli } from "zodial";
import { text, toggle } from "../grammar/support.js";
import { isInstalled } from "../support.js";
import { checkPort, ONLY_ARGUMENTS, outcomeOf } from "./support.js";

const Span = z.string().regex(/^[\d.]+[smhd]?$/);

const Timeout = z.object({
  signal: text({ short: "s" }),
  killAfter: Span.optional().meta({ short: "k" }),
  verbose: toggle({ short: "v" }),
  foreground: toggle(),
  preserveStatus: toggle(),
  duration: Span.meta({ positional: true }),
  words: z.array(z.string()).min(1).meta({ positional: "rest" }),
});

const real = {
  isInstalled: isInstalled("timeout", /GNU coreutils/),
  run: (argv) => outcomeOf("timeout", argv),
  isRefusal: ({ status }) => status === 125,
};

const echo = (...words) => ({ duration: "1m", words: ["echo", ...words] });
const sleep = { duration: ".01", words: ["sleep", "60"] };

checkPort(cli(Timeout, { ...ONLY_ARGUMENTS, getopt: true }), real, {
  read: [
    ["1m echo a", echo("a")],
    ["1m echo -v -s KILL", echo("-v", "-s", "KILL")],
    ["1m echo a --help --version", echo("a", "--help", "--version")],
    ["1m echo -- a --", echo("--", "a", "--")],
    ["1m echo '' 'a  b' @c", echo("", "a  b", "@c")],
    ["-- 1m echo -n a", echo("-n", "a")],
    ["--foreground 1m echo false", { foreground: true, ...echo("false") }],
    ["1m -v echo", { duration: "1m", words: ["-v", "echo"] }],
    ["1m sh -c 'exit 3'", { duration: "1m", words: ["sh", "-c", "exit 3"] }],
    [
      "-v 1m timeout -v .01 sleep 60",
      { verbose: true, duration: "1m", words: ["timeout", "-v", ".01", "sleep", "60"] },
    ],
    [".01 sleep 60", sleep],
    ["-vs HUP .01 sleep 60", { verbose: true, signal: "HUP", ...sleep }],
    ["-vs1 -k1m .01 sleep 60", { verbose: true, signal: "1", killAfter: "1m", ...sleep }],
    ["-s HUP --signal ALRM -v .01 sleep 60", { verbose: true, signal: "ALRM", ...sleep }],
    ["--kill-after 1m --preserve-status .01 sleep 60", { killAfter: "1m", preserveStatus: true, ...sleep }],
  ],
  wrong: ["1m", "echo a", "-v true 1m echo", "-5 echo", "-k -v 1m echo", "-k=5 1m echo", "-x 1m echo", "-s"],
  beyond: ["--sig=HUP 1m echo", "--fore 1m echo"],
  differently: [["1m -- echo a", echo("a")]],
});
