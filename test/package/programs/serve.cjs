const z = require("zod");
const { cli } = require("zodial");

const Options = z.object({
  port: z.number().int().max(65535).default(8080).describe("Port to listen on"),
  tags: z.array(z.string()).default([]),
  db: z.object({ host: z.string().default("localhost") }),
});

console.log(JSON.stringify(cli(Options, { name: "serve" }).parse()));
