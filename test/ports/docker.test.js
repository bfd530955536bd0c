import { once } from "node:events";
import { createServer } from "node:http";
import { join } from "node:path";
import { text as bodyOf } from "node:stream/consumers";
import { describe, onTestFinished } from "vitest";
import * as z from "zod";
import { cli } from "zodial";
import { commands, text, texts, toggle } from "../grammar/support.js";
import { folder, isInstalled, start } from "../support.js";
import { checkPort, number, ONLY_ARGUMENTS, operand } from "./support.js";

const Rest = z.array(z.string());

const session = {
  detach: toggle({ short: "d" }),
  interactive: toggle({ short: "i" }),
  tty: toggle({ short: "t" }),
  env: texts({ short: "e" }),
  user: text({ short: "u" }),
  workdir: text({ short: "w" }),
};

const run = {
  ...session,
  rm: toggle(),
  // The key `name` holds the subcommand.
  container: text({ flag: "name" }),
  hostname: text({ short: "h" }),
  label: texts({ short: "l" }),
  publish: texts({ short: "p" }),
  publishAll: toggle({ short: "P" }),
  volume: texts({ short: "v" }),
  mount: texts(),
  network: text({ aliases: ["net"] }),
  entrypoint: text(),
  oomScoreAdj: number(),
  image: operand(),
  words: Rest.optional().meta({ positional: "rest" }),
};

const exec = { ...session, target: operand(), words: Rest.min(1).meta({ positional: "rest" }) };

const services = texts({ positional: true });

const compose = {
  file: texts({ short: "f", global: false }),
  projectName: text({ short: "p", global: false }),
  profile: texts({ global: false }),
  dryRun: toggle(),
  command: commands({
    up: {
      detach: session.detach,
      build: toggle(),
      scale: texts(),
      timeout: number({ short: "t" }),
      services,
    },
    logs: {
      follow: toggle({ short: "f" }),
      tail: text({ short: "n" }),
      timestamps: toggle({ short: "t" }),
      services,
    },
    rm: { force: toggle({ short: "f" }), volumes: toggle({ short: "v" }), services },
    exec: { ...exec, noTty: toggle({ short: "T" }) },
    run: { rm: toggle(), publish: run.publish, target: operand(), words: run.words },
  }),
};

const Docker = z.object({
  logLevel: z.enum(["debug", "info", "warn", "error"]).optional().meta({ short: "l", global: false }),
  command: commands({ run, exec, compose }),
});

// Docker takes `-p=80:80` and `-d=false`, as zodial does without `getopt`.
const app = cli(Docker, ONLY_ARGUMENTS);

/** Runs the client against a stand-in for the daemon, which notes what it is asked to create and declines. */
async function ask(argv) {
  const cwd = folder();
  const requests = [];
  const daemon = createServer(async (request, response) => {
    const isCreation = request.method === "POST";
    if (isCreation) {
      const body = JSON.parse(await bodyOf(request));
      // The client sends variables in an order that changes from run to run.
      requests.push({ url: request.url, body: { ...body, Env: body.Env?.toSorted() } });
    }
    response.writeHead(isCreation ? 400 : 200, { "Api-Version": "1.44", "Content-Type": "application/json" });
    response.end(isCreation ? '{"message":"declined"}' : "{}");
  });
  onTestFinished(() => void daemon.close());
  await once(daemon.listen(join(cwd, "s")), "listening");
  const env = { DOCKER_HOST: `unix://${join(cwd, "s")}`, DOCKER_CONFIG: cwd, HOME: cwd };
  const client = start("docker", argv, { cwd, env, stdio: ["ignore", "pipe", "pipe"] });
  return { status: await client.exited, stderr: client.output(), requests };
}

const real = {
  isInstalled: isInstalled("docker", /^Docker version/),
  // Docker has no `--no-` forms.
  run: (argv) => ask(argv.map((word) => word.replace(/^--no-(rm|detach)$/, "--$1=false"))),
  isRefusal: ({ requests }) => requests.length === 0,
};

describe("docker run", () => {
  const alpine = (value) => ({ command: { name: "run", image: "alpine", ...value } });
  checkPort(app, real, {
    read: [
      ["run alpine", alpine()],
      ["run --rm alpine ls -l --help", alpine({ rm: true, words: ["ls", "-l", "--help"] })],
      ["run alpine --rm -d", alpine({ words: ["--rm", "-d"] })],
      ["run alpine sh -c 'echo $A, b' '' --", alpine({ words: ["sh", "-c", "echo $A, b", "", "--"] })],
      ["run -- alpine -v", alpine({ words: ["-v"] })],
      ["run -dit alpine true", alpine({ detach: true, interactive: true, tty: true, words: ["true"] })],
      [
        "run -dp 80:80 -p=81:81 -p82:82 alpine",
        alpine({ detach: true, publish: ["80:80", "81:81", "82:82"] }),
      ],
      ["run -dPu0 alpine", alpine({ detach: true, publishAll: true, user: "0" })],
      ["run -d=false --rm=0 alpine", alpine({ detach: false, rm: false })],
      ["run -e A=1,2 -eB=x=y --env=C= -e D alpine", alpine({ env: ["A=1,2", "B=x=y", "C=", "D"] })],
      ["run -e 'OPTS=-Xmx1g -server' alpine", alpine({ env: ["OPTS=-Xmx1g -server"] })],
      ["run -h box --name run alpine", alpine({ hostname: "box", container: "run" })],
      ["run --name a --name b alpine", alpine({ container: "b" })],
      ["-l warn run -l a=b alpine", { logLevel: "warn", ...alpine({ label: ["a=b"] }) }],
      ["run -v data:/a:ro -w /a alpine", alpine({ volume: ["data:/a:ro"], workdir: "/a" })],
      ["run --mount type=tmpfs,dst=/t alpine", alpine({ mount: ["type=tmpfs,dst=/t"] })],
      ["run --net none alpine", alpine({ network: "none" })],
      ["run --entrypoint '' alpine id", alpine({ entrypoint: "", words: ["id"] })],
      ["run --entrypoint=sh alpine -c id", alpine({ entrypoint: "sh", words: ["-c", "id"] })],
      ["run --oom-score-adj -500 alpine", alpine({ oomScoreAdj: -500 })],
    ],
    wrong: [
      "run",
      "run -d",
      "run -e",
      "run -rm alpine",
      "run --detac alpine",
      "run --log-level warn alpine",
      "-d run alpine",
    ],
    beyond: ["run --entrypoint --rm alpine", "run -u -x alpine"],
    differently: [
      ["run --rm false alpine", alpine({ rm: false })],
      ["run alpine -- ls", alpine({ words: ["ls"] })],
    ],
  });
});

describe("docker exec", () => {
  const db = (words, value) => ({
    command: { name: "exec", target: "db", words: words.split(" "), ...value },
  });
  checkPort(app, real, {
    read: [
      ["exec db psql -d shop", db("psql -d shop")],
      ["exec -d db psql -d shop", db("psql -d shop", { detach: true })],
      ["exec -iu postgres db psql -h x -U y", db("psql -h x -U y", { interactive: true, user: "postgres" })],
      ["exec -e A=1 -w/srv db env -i", db("env -i", { env: ["A=1"], workdir: "/srv" })],
      ["exec db -it sh", db("-it sh")],
      ["exec db git checkout -- f", db("git checkout -- f")],
      ["exec --user=0 -- db psql --version", db("psql --version", { user: "0" })],
    ],
    wrong: ["exec", "exec db", "exec --rm db ls", "exec -u db ls"],
  });
});

// Compose is a plug-in that the client does not come with, so nothing here runs it.
describe("docker compose", () => {
  const reading = (own, name, value) => ({
    command: { name: "compose", ...own, command: { name, ...value } },
  });
  checkPort(app, undefined, {
    read: [
      ["compose -f a.yml logs -f", reading({ file: ["a.yml"] }, "logs", { follow: true })],
      ["compose -f a.yml -f - up -d", reading({ file: ["a.yml", "-"] }, "up", { detach: true })],
      [
        "compose -p logs logs -ftn10 web",
        reading({ projectName: "logs" }, "logs", {
          follow: true,
          timestamps: true,
          tail: "10",
          services: ["web"],
        }),
      ],
      ["compose logs web -f db", reading({}, "logs", { follow: true, services: ["web", "db"] })],
      [
        "compose up --scale web=3 -t 5 up",
        reading({}, "up", { scale: ["web=3"], timeout: 5, services: ["up"] }),
      ],
      [
        "compose --profile dev up --build --dry-run",
        reading({ profile: ["dev"], dryRun: true }, "up", { build: true }),
      ],
      ["compose -f a.yml rm -fv", reading({ file: ["a.yml"] }, "rm", { force: true, volumes: true })],
      [
        "compose exec -T db psql -d shop -f a.sql",
        reading({}, "exec", { noTty: true, target: "db", words: ["psql", "-d", "shop", "-f", "a.sql"] }),
      ],
      [
        "compose -p shop run --rm -p 80:80 web npm test -- --dry-run",
        reading({ projectName: "shop" }, "run", {
          rm: true,
          publish: ["80:80"],
          target: "web",
          words: ["npm", "test", "--", "--dry-run"],
        }),
      ],
    ],
    wrong: ["compose up -f a.yml", "compose -d up", "compose -f up", "compose exec db"],
  });
});
