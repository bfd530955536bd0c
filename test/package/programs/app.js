import * as z from "zod";
import { cli } from "zodial";

export default cli(z.object({ port: z.number().default(8080) }), { name: "app" });
