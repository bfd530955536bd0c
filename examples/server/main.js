import { createHash, timingSafeEqual } from "node:crypto";
import { createServer } from "node:http";
import { ConfigError } from "zodial";
import { watch } from "zodial/watch";
import { Settings } from "./settings.js";

// With no name, the variables are bare: PORT, ADMIN_TOKEN, ADMIN_TOKEN_FILE.
const places = { files: ["server.toml"], dotenv: [".env"], secretsDir: "secrets" };

function watchOrExit() {
  try {
    return watch(Settings, places, (result) => {
      if (result.status === "ok") console.log("settings reloaded");
      else console.error(`${result.text}keeping the last good settings`);
    });
  } catch (error) {
    if (!(error instanceof ConfigError)) throw error;
    console.error(error.message);
    process.exit(2);
  }
}

const digest = (text) => createHash("sha256").update(text).digest();

const settings = watchOrExit();

const server = createServer(({ url, headers }, response) => {
  const { greeting, cacheFor, adminToken } = settings.current;
  if (url !== "/settings") {
    response.writeHead(200, { "cache-control": `max-age=${Math.floor(cacheFor / 1000)}` }).end(greeting);
  } else if (timingSafeEqual(digest(headers.authorization ?? ""), digest(`Bearer ${adminToken.reveal()}`))) {
    // The token masks itself when it is serialised.
    response.writeHead(200, { "content-type": "application/json" }).end(JSON.stringify(settings.current));
  } else {
    response.writeHead(401).end();
  }
});

const { host, port } = settings.current;
server.listen(port, host, () => console.log(`listening on http://${host}:${server.address().port}`));

process.on("SIGTERM", () => {
  settings.close();
  server.close();
});
