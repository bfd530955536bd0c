import type { Format } from "../model/format.js";

export type YamlLibrary = Pick<
  typeof import("yaml"),
  "parseDocument" | "isAlias" | "isMap" | "isScalar" | "isSeq"
>;

/** The YAML format carries its library under this key, so that `zodial/edit` need not import an optional peer. */
export const YAML_LIBRARY: symbol = Symbol.for("zodial.yaml");

export const yamlLibraryOf = (format: Format): YamlLibrary | undefined => Reflect.get(format, YAML_LIBRARY);
