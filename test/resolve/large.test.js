import { expect, test } from "vitest";
import * as z from "zod";
import { attempt, ok, parsed } from "../support.js";

const asFile = (data) => ({ files: { "a.json": JSON.stringify(data) } });

test("an item that is well typed still gets the defaults of a group that it leaves out", () => {
  const item = z.object({ id: z.int(), retry: z.object({ max: z.int().default(3) }) });
  expect(parsed(z.object({ items: z.array(item) }), asFile({ items: [{ id: 1 }] }))).toEqual({
    items: [{ id: 1, retry: { max: 3 } }],
  });
});

test("an unknown key deep in a long list is reported", () => {
  const items = Array.from({ length: 3000 }, (_, id) => (id === 2500 ? { id, nmae: "a" } : { id }));
  const schema = z.object({ items: z.array(z.object({ id: z.int(), name: z.string().optional() })) });
  expect(ok(attempt(schema, asFile({ items }))).warnings).toMatchObject([{ path: ["items", 2500, "nmae"] }]);
});
