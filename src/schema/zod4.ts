// biome-ignore-all lint/suspicious/noExplicitAny: this file reads the internals of Zod 4 and zod/mini
import type { Bounds } from "../model/node.js";
import {
  type Dialect,
  enumDef,
  type Issue,
  pathOf,
  THROWN,
  UNWORDED,
  whenDone,
  withMax,
  withMin,
  type ZodDef,
} from "./reader.js";

const shared = globalThis as any;

/** `z.int()` and `z.email()` are checks themselves. */
const checksOf = (def: any): any[] => [def, ...(def.checks ?? []).map((check: any) => check._zod.def)];

const MAX_FLOAT32 = (2 - 2 ** -23) * 2 ** 127;

const CAPACITIES: Readonly<Record<string, Bounds["capacity"]>> = {
  int32: [-(2 ** 31), 2 ** 31 - 1],
  uint32: [0, 2 ** 32 - 1],
  int64: [-(2 ** 63), 2 ** 63],
  uint64: [0, 2 ** 64],
  float32: [-MAX_FLOAT32, MAX_FLOAT32],
};

function boundsOf(def: any): Bounds {
  let bounds: Bounds = {};
  for (const check of checksOf(def)) {
    const value = check.value instanceof Date ? check.value.getTime() : check.value;
    const exact = check.check?.endsWith("_equals") ? (check.length ?? check.size) : undefined;
    const [min, max] = [check.minimum ?? exact, check.maximum ?? exact];
    if (check.check === "greater_than") bounds = withMin(bounds, value, check.inclusive);
    if (check.check === "less_than") bounds = withMax(bounds, value, check.inclusive);
    if (check.check === "multiple_of") bounds = { ...bounds, step: value };
    if (check.format?.startsWith("uint")) bounds = withMin(bounds, 0, true);
    if (Object.hasOwn(CAPACITIES, check.format)) bounds = { ...bounds, capacity: CAPACITIES[check.format] };
    if (min !== undefined) bounds = withMin(bounds, min, true);
    if (max !== undefined) bounds = withMax(bounds, max, true);
  }
  return bounds;
}

const formatOf = (def: any): string | undefined => checksOf(def).find((check) => check.format)?.format;

const scratchPayload = (value: unknown): object => ({ value, issues: [], addIssue() {} });

function readPipe(def: any): ZodDef {
  const [from, to] = [def.in._zod.def, def.out._zod.def];
  const reverse =
    def.reverseTransform && ((value: unknown) => def.reverseTransform(value, scratchPayload(value)));
  if (reverse && from.type === "string" && to.type === "boolean") {
    return { kind: "boolean", spell: reverse };
  }
  if (from.type === "transform") {
    return {
      kind: "wrapper",
      inner: def.out,
      preprocess: (input) => from.transform(input, scratchPayload(input)),
    };
  }
  if (to.type === "transform") return { kind: "wrapper", inner: def.in, pipe: {} };
  if (!reverse && (from.type === "unknown" || from.type === "any"))
    return { kind: "wrapper", inner: def.out };
  return { kind: "wrapper", inner: def.in, pipe: { out: def.out, reverse: reverse ?? ((value) => value) } };
}

function readObject(def: any): ZodDef {
  return {
    kind: "object",
    members: def.shape,
    rest: def.catchall?._zod.def.type === "never" ? "strict" : def.catchall,
  };
}

function readCustom(schema: any): ZodDef {
  const type = schema._zod.bag.Class;
  return type === Date ? { kind: "date", bounds: {} } : { kind: type ? "opaque" : "any" };
}

function readBare(schema: any): ZodDef {
  const { def } = schema._zod;
  const inner = def.innerType;
  switch (def.type) {
    case "string":
      return { kind: "string", format: formatOf(def), bounds: boundsOf(def) };
    case "template_literal":
      return { kind: "string", format: "template", bounds: {} };
    case "number":
      return { kind: "number", integer: formatOf(def)?.includes("int") === true, bounds: boundsOf(def) };
    case "bigint":
    case "date":
      return { kind: def.type, bounds: boundsOf(def) };
    case "boolean":
      return { kind: "boolean" };
    case "enum":
      return enumDef(def.entries);
    case "literal":
      return { kind: "choice", values: def.values };
    case "null":
      return { kind: "choice", values: [null] };
    case "nan":
      return { kind: "choice", values: [Number.NaN] };
    case "array":
    case "set":
      return {
        kind: "list",
        item: def.element ?? def.valueType,
        isSet: def.type === "set",
        bounds: boundsOf(def),
      };
    case "tuple":
      return { kind: "tuple", items: def.items, rest: def.rest ?? undefined };
    case "record":
    case "map":
      return {
        kind: "record",
        key: def.keyType,
        item: def.valueType,
        isMap: def.type === "map",
        isLoose: def.mode === "loose",
      };
    case "object":
      return readObject(def);
    case "union":
      return {
        kind: "union",
        options: def.options,
        discriminator: def.discriminator,
        isExclusive: def.inclusive === false,
      };
    case "intersection":
      return { kind: "intersection", sides: [def.left, def.right] };
    case "optional":
    case "nonoptional":
      return { kind: "wrapper", inner, optional: def.type === "optional" };
    case "nullable":
      return { kind: "wrapper", inner, nullable: true };
    case "default":
    case "prefault":
      return {
        kind: "wrapper",
        inner,
        optional: true,
        fallback: { read: () => def.defaultValue, isOutput: def.type === "default" },
      };
    case "catch":
      return { kind: "wrapper", inner, optional: true, catches: true };
    case "readonly":
      return { kind: "wrapper", inner };
    case "success":
      return { kind: "wrapper", inner, pipe: {} };
    case "lazy":
      return { kind: "wrapper", inner: schema._zod.innerType };
    case "pipe":
      return readPipe(def);
    case "any":
    case "unknown":
    case "transform":
      return { kind: "any" };
    case "custom":
      return readCustom(schema);
    case "undefined":
    case "void":
      return { kind: "absent" };
    default:
      return { kind: "opaque" };
  }
}

function issue(raw: any): Issue {
  return {
    ...raw,
    path: pathOf(raw.code === "invalid_element" ? [...raw.path, String(raw.key)] : raw.path),
    message: raw.message === UNWORDED ? undefined : raw.message,
    limit: raw.minimum ?? raw.maximum ?? raw.divisor,
    detail: raw.prefix ?? raw.suffix ?? raw.includes ?? raw.pattern,
    values: raw.values ?? raw.keys,
    branches: (raw.errors ?? (raw.issues && [raw.issues]))?.map((branch: unknown[]) => branch.map(issue)),
  };
}

/** Leaves the wording to us, unless the program set an error map or a language of its own. */
function errorMap(raw: unknown): unknown {
  const { customError, localeError } = shared.__zod_globalConfig ?? {};
  const sample = localeError?.({ code: "custom", input: undefined });
  return customError?.(raw) ?? (sample === undefined || sample === UNWORDED ? UNWORDED : undefined);
}

const withRun = (schema: any, run: (payload: any, context: unknown) => unknown): any =>
  Object.create(schema, { _zod: { value: Object.create(schema._zod, { run: { value: run } }) } });

export const zod4: Dialect = {
  read(schema: any) {
    const { checks, coerce } = schema._zod.def;
    const overwrites = checks?.flatMap((check: any) => check._zod.def.tx ?? []);
    return overwrites?.length || coerce
      ? { ...readBare(schema), overwrites, coerces: coerce }
      : readBare(schema);
  },
  metadata: (schema: any) =>
    shared.__zod_globalRegistry ? shared.__zod_globalRegistry.get(schema) : schema.meta?.(),
  definition: (schema: any) => schema._zod.def,
  runsCode: ({ _zod: { def } }: any) =>
    def.type === "pipe" ||
    def.type === "lazy" ||
    checksOf(def).some(({ check }) => check === "custom" || check === "overwrite"),
  rebuild(schema: any, changes) {
    // Descriptors, since reading a default would run it.
    const descriptors = {
      ...Object.getOwnPropertyDescriptors(schema._zod.def),
      ...Object.getOwnPropertyDescriptors(changes),
    };
    return new schema._zod.constr(Object.defineProperties({}, descriptors));
  },
  guarded: (schema: any, attempt) =>
    withRun(schema, (payload, context) =>
      attempt(
        () => schema._zod.run(payload, context),
        (message) => {
          payload.issues.push({ code: THROWN, message, input: undefined, path: [] });
          return payload;
        },
      ),
    ),
  observed: (schema: any, observe) =>
    withRun(schema, (payload, context) => {
      const input = payload.value;
      return whenDone(schema._zod.run(payload, context), ({ issues, value }: any) => {
        if (issues.length === 0) observe(input, value);
      });
    }),
  losesMetadata: ({ _zod: { def, version } }: any) =>
    version.major === 4 && version.minor < 3 && def.checks?.length > 0,
  parse: (schema: any, input, { isAsync, compiles }) =>
    schema[isAsync ? "safeParseAsync" : "safeParse"](input, {
      error: errorMap,
      reportInput: true,
      jitless: !compiles,
    }),
  issue,
};
