import * as z from "zod";
import { duration, secret } from "zodial/types";

export const Settings = z.object({
  host: z.string().min(1).default("127.0.0.1").describe("Address to listen on"),
  port: z.int().min(0).max(65535).default(8080).describe("Port to listen on; 0 picks a free one"),
  greeting: z.string().default("Hello").describe("What / answers"),
  cacheFor: duration().default(0).describe("How long clients may keep an answer"),
  adminToken: secret(z.string().min(8)).describe("The bearer token that /settings asks for"),
});
