import type { Host } from "../model/host.js";
import { findNodeHost } from "./node.js";
import { portableHost } from "./portable.js";

/** The best host that this runtime allows. */
export const systemHost: Host = findNodeHost() ?? portableHost;
