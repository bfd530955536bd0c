import * as z from "zod/mini";
import { cli } from "zodial";

const Options = z.object({
  port: z._default(z.int().check(z.lte(65535)), 8080).register(z.globalRegistry, {
    description: "Port to listen on",
  }),
  tags: z._default(z.array(z.string()), []),
  db: z.object({ host: z._default(z.string(), "localhost") }),
});

console.log(JSON.stringify(cli(Options, { name: "serve" }).parse()));
