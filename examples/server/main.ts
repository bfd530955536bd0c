import { createHash, timingSafeEqual } from "node:crypto";
import { createServer } from "node:http";
import { ConfigError } from "zodial";
import { watchAsync } from "zodial/watch";
import { Settings } from "./settings.ts";
import { vault } from "./vault.ts";

// With no name, the variables are bare: PORT, ADMIN_TOKEN, ADMIN_TOKEN_FILE.
const places = { files: ["server.toml"], sources: [vault], secretsDir: "secrets", dotenv: [".env"] };

const settings = await watchAsync(Settings, places, (result) => {
  if (result.status === "ok") {
    accept(result.value.adminToken.reveal());
    console.log("settings reloaded");
  } else {
    console.error(`${result.text}keeping the last good settings`);
  }
}).catch((error: unknown) => {
  if (!(error instanceof ConfigError)) throw error;
  console.error(error.message);
  process.exit(2);
});

/** The newest first. The token before it works until the next rotation, so that clients can catch up. */
let tokens = [settings.current.adminToken.reveal()];

function accept(token: string): void {
  if (token !== tokens[0]) tokens = [token, ...tokens.slice(0, 1)];
}

const digest = (text: string): Buffer => createHash("sha256").update(text).digest();

const isAdmin = (authorization = ""): boolean =>
  tokens.some((token) => timingSafeEqual(digest(authorization), digest(`Bearer ${token}`)));

const server = createServer(({ url, headers }, response) => {
  const { greeting, cacheFor } = settings.current;
  if (url !== "/settings") {
    response.writeHead(200, { "cache-control": `max-age=${Math.floor(cacheFor / 1000)}` }).end(greeting);
  } else if (isAdmin(headers.authorization)) {
    // The token masks itself when it is serialised.
    response.writeHead(200, { "content-type": "application/json" }).end(JSON.stringify(settings.current));
  } else {
    response.writeHead(401).end();
  }
});

const { host, port } = settings.current;
server.listen(port, host, () => {
  const address = server.address();
  console.log(`listening on http://${host}:${typeof address === "object" ? address?.port : port}`);
});

process.on("SIGTERM", () => {
  settings.close();
  server.close();
});
