// What needs classic Zod 4: hints in `.meta()`, and zodial/types.
import * as z from "zod";
import { cli } from "zodial";
import { duration, fileText, secret } from "zodial/types";

const Options = z.object({ timeout: duration().meta({ short: "t" }), banner: fileText(), key: secret() });

console.log(JSON.stringify(cli(Options, { name: "serve" }).parse()));
