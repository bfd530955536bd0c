// Takes the settings as JSON in its first argument.
import * as z from "zod";
import { cli } from "zodial";

const [settings, ...argv] = process.argv.slice(2);
const app = cli(z.object({ port: z.number().default(8080) }), { name: "serve", ...JSON.parse(settings) });

console.log(JSON.stringify(app.parse(argv)));
