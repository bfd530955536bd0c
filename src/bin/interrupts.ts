import { type ChildProcess, spawn } from "node:child_process";
import { isatty } from "node:tty";

const INTERRUPTED = 3;

/** Waits for its input to end, unless an interrupt comes first. */
const WITNESS = `trap "" HUP TERM USR1 USR2; trap "exit ${INTERRUPTED}" INT QUIT; read line; exit 0`;

/**
 * Ctrl-C goes to a whole process group, and `kill` to one process, but Node does not tell who sent a
 * signal. So an idle shell stands by in the group. The result ends it, and says whether it was interrupted.
 */
function startWitness(): () => Promise<boolean> {
  const witness = spawn("/bin/sh", ["-c", WITNESS], { env: {}, stdio: ["pipe", "ignore", "ignore"] });
  // It ends with this process, which holds its input open.
  witness.unref();
  const wasInterrupted = new Promise<boolean>((resolve) => {
    witness.on("exit", (code, signal) =>
      resolve(code === INTERRUPTED || signal === "SIGINT" || signal === "SIGQUIT"),
    );
    // An image may have no shell. At a terminal, the keyboard is the likely sender.
    witness.on("error", () => resolve(isatty(0)));
  });
  return () => {
    witness.stdin?.destroy();
    return wasInterrupted;
  };
}

function leadsOwnGroup({ pid }: ChildProcess): boolean {
  try {
    return pid !== undefined && process.kill(-pid, 0);
  } catch {
    return false;
  }
}

/** Starts a child, and sees that it gets each signal once. */
export function withSignals(startChild: () => ChildProcess): ChildProcess {
  if (process.platform === "win32") {
    // The console tells every process by itself, and `kill` would end the child with no time to clean up.
    for (const signal of ["SIGINT", "SIGBREAK"]) process.on(signal, () => {});
    return startChild();
  }
  for (const signal of ["SIGTERM", "SIGHUP", "SIGUSR1", "SIGUSR2", "SIGWINCH"] as const)
    process.on(signal, () => child.kill(signal));
  for (const signal of ["SIGINT", "SIGQUIT"] as const) {
    process.on(signal, async () => {
      const reachedGroup = endWitness();
      endWitness = startWitness();
      if (!(await reachedGroup) || leadsOwnGroup(child)) child.kill(signal);
    });
  }
  // The child comes last, since it may be signalled as soon as it runs.
  let endWitness = startWitness();
  const child = startChild();
  return child;
}
