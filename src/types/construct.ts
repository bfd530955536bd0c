import * as z from "zod";

/**
 * An instance of `Class`, whose constructor gets what `schema` gives. To be written back,
 * the instance must have the schema's keys as properties.
 */
export function construct<S extends z.ZodType<object>, Instance extends object>(
  Class: new (options: z.output<S>) => Instance,
  schema: S,
): z.ZodCodec<S, z.ZodType<Instance, Instance>> {
  return z.codec(
    schema,
    z.custom<Instance>((value) => value instanceof Class),
    {
      decode: (options) => new Class(options),
      // `schema` then takes its own keys from the instance.
      encode: (instance) => instance as z.output<S>,
    },
  );
}
