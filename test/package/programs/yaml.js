import * as z from "zod";
import { load } from "zodial";
import { yaml } from "zodial/yaml";

const value = load(z.object({ port: z.number() }), { files: ["a.yaml"], formats: [yaml] });

console.log(JSON.stringify([value, "require" in globalThis]));
