// biome-ignore-all lint/suspicious/noExplicitAny: this file reads the internals of Zod 3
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

const NOT_FORMATS = ["min", "max", "length", "trim", "toLowerCase", "toUpperCase"];

const STOCK_MESSAGE =
  /^(?:Required$|Invalid$|Invalid (?:input|literal value|enum value|discriminator value)\b|Invalid \w+$|Expected .*, received |Unrecognized key\(s\)|(?:String|Array|Set|Number|BigInt|Date) must (?:be|contain) )/;

const CODES: Readonly<Record<string, string>> = {
  invalid_enum_value: "invalid_value",
  invalid_literal: "invalid_value",
  invalid_union_discriminator: "invalid_value",
  invalid_string: "invalid_format",
  invalid_date: "invalid_type",
  not_finite: "invalid_type",
};

const FORMATS: Readonly<Record<string, string>> = { startsWith: "starts_with", endsWith: "ends_with" };

function boundsOf(def: any): Bounds {
  const sizes = {
    min: def.minLength ?? def.minSize,
    max: def.maxLength ?? def.maxSize,
    length: def.exactLength,
  };
  const checks =
    def.checks ?? Object.entries(sizes).flatMap(([kind, size]) => (size ? { kind, value: size.value } : []));
  let bounds: Bounds = {};
  for (const { kind, value, inclusive = true } of checks) {
    if (kind === "min" || kind === "length") bounds = withMin(bounds, value, inclusive);
    if (kind === "max" || kind === "length") bounds = withMax(bounds, value, inclusive);
    if (kind === "multipleOf") bounds = { ...bounds, step: value };
  }
  return bounds;
}

function readEffect({ effect, schema: inner }: any): ZodDef {
  if (effect.type === "refinement") return { kind: "wrapper", inner };
  if (effect.type === "transform") return { kind: "wrapper", inner, pipe: {} };
  return {
    kind: "wrapper",
    inner,
    preprocess: (input) => effect.transform(input, { path: [], addIssue() {} }),
  };
}

function readObject(def: any): ZodDef {
  const hasCatchall = def.catchall._def.typeName !== "ZodNever";
  // There is no z.unknown() at hand to stand for the keys that pass through.
  const anything = { _def: { typeName: "ZodUnknown" } };
  const rest = hasCatchall
    ? def.catchall
    : { passthrough: anything, strict: "strict" }[def.unknownKeys as string];
  return { kind: "object", members: def.shape(), rest };
}

const lazyTargets = new WeakMap<object, unknown>();

function readBare(def: any): ZodDef {
  const inner = def.innerType;
  switch (def.typeName) {
    case "ZodString": {
      const format = def.checks.find((check: any) => !NOT_FORMATS.includes(check.kind))?.kind;
      return { kind: "string", format, bounds: boundsOf(def) };
    }
    case "ZodNumber":
      return {
        kind: "number",
        integer: def.checks.some((check: any) => check.kind === "int"),
        bounds: boundsOf(def),
      };
    case "ZodBigInt":
      return { kind: "bigint", bounds: boundsOf(def) };
    case "ZodDate":
      return { kind: "date", bounds: boundsOf(def) };
    case "ZodBoolean":
      return { kind: "boolean" };
    case "ZodEnum":
      return { kind: "choice", values: def.values };
    case "ZodNativeEnum":
      return enumDef(def.values);
    case "ZodLiteral":
      return { kind: "choice", values: [def.value] };
    case "ZodNull":
      return { kind: "choice", values: [null] };
    case "ZodNaN":
      return { kind: "choice", values: [Number.NaN] };
    case "ZodArray":
    case "ZodSet":
      return {
        kind: "list",
        item: def.type ?? def.valueType,
        isSet: def.typeName === "ZodSet",
        bounds: boundsOf(def),
      };
    case "ZodTuple":
      return { kind: "tuple", items: def.items, rest: def.rest ?? undefined };
    case "ZodRecord":
    case "ZodMap":
      return { kind: "record", key: def.keyType, item: def.valueType, isMap: def.typeName === "ZodMap" };
    case "ZodObject":
      return readObject(def);
    case "ZodUnion":
    case "ZodDiscriminatedUnion":
      return { kind: "union", options: def.options, discriminator: def.discriminator };
    case "ZodIntersection":
      return { kind: "intersection", sides: [def.left, def.right] };
    case "ZodOptional":
      return { kind: "wrapper", inner, optional: true };
    case "ZodNullable":
      return { kind: "wrapper", inner, nullable: true };
    case "ZodDefault":
      return {
        kind: "wrapper",
        inner,
        optional: true,
        fallback: { read: def.defaultValue, isOutput: false },
      };
    case "ZodCatch":
      return { kind: "wrapper", inner, optional: true, catches: true };
    case "ZodReadonly":
    case "ZodBranded":
      return { kind: "wrapper", inner: inner ?? def.type };
    case "ZodLazy":
      // The getter may build a new schema each time, and recursion is found by identity.
      if (!lazyTargets.has(def.getter)) lazyTargets.set(def.getter, def.getter());
      return { kind: "wrapper", inner: lazyTargets.get(def.getter) as any };
    case "ZodEffects":
      return readEffect(def);
    case "ZodPipeline":
      if (/^Zod(?:Any|Unknown)$/.test(def.in._def.typeName)) return { kind: "wrapper", inner: def.out };
      return { kind: "wrapper", inner: def.in, pipe: { out: def.out, reverse: (value) => value } };
    case "ZodAny":
    case "ZodUnknown":
      return { kind: "any" };
    case "ZodUndefined":
    case "ZodVoid":
      return { kind: "absent" };
    default:
      return { kind: "opaque" };
  }
}

/** Zod 3 gives a union's inner issues whole paths; `depth` is how much of them to cut. */
function issue(raw: any, depth = 0): Issue {
  const [format, detail] =
    typeof raw.validation === "object" ? (Object.entries<string>(raw.validation)[0] ?? []) : [raw.validation];
  const expected = raw.expected === "integer" ? "int" : raw.expected;
  return {
    code: CODES[raw.code] ?? raw.code,
    path: pathOf(raw.path.slice(depth)),
    message: raw.message === UNWORDED ? undefined : raw.message,
    expected: raw.code === "not_finite" ? "number" : expected,
    origin: raw.type,
    limit: raw.minimum ?? raw.maximum ?? raw.multipleOf,
    inclusive: raw.inclusive,
    exact: raw.exact,
    format: FORMATS[format] ?? format,
    detail,
    values: raw.options ?? raw.keys ?? [raw.expected],
    branches: raw.unionErrors?.map((error: any) =>
      error.issues.map((inner: unknown) => issue(inner, raw.path.length)),
    ),
  };
}

function errorMap(_issue: unknown, { defaultError }: { defaultError: string }): { message: string } {
  return { message: STOCK_MESSAGE.test(defaultError) ? UNWORDED : defaultError };
}

export const zod3: Dialect = {
  read: ({ _def: def }: any) => (def.coerce ? { ...readBare(def), coerces: true } : readBare(def)),
  metadata: ({ _def: { description } }: any) => (description === undefined ? undefined : { description }),
  definition: (schema: any) => schema._def,
  runsCode: (schema: any) => schema._def.typeName === "ZodEffects" || schema._def.typeName === "ZodLazy",
  rebuild(schema: any, { shape, ...changes }) {
    return new schema.constructor({ ...schema._def, ...changes, ...(shape ? { shape: () => shape } : {}) });
  },
  guarded(schema: any, attempt) {
    const parse = (input: any): unknown =>
      attempt(
        () => schema._parse(input),
        (message) => {
          input.parent.common.issues.push({ code: THROWN, message, path: input.path });
          return { status: "aborted" };
        },
      );
    return Object.create(schema, { _parse: { value: parse } });
  },
  observed(schema: any, observe) {
    const parse = (input: any): unknown => {
      const { data } = input;
      return whenDone(schema._parse(input), ({ status, value }: any) => {
        if (status === "valid") observe(data, value);
      });
    };
    return Object.create(schema, { _parse: { value: parse } });
  },
  losesMetadata: () => false,
  parse: (schema: any, input, { isAsync }) =>
    schema[isAsync ? "safeParseAsync" : "safeParse"](input, { errorMap }),
  issue: (raw) => issue(raw),
};
