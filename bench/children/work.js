// node work.js JOB WAY: does one job once, in a folder that holds its files.
import { deepStrictEqual } from "node:assert";
import { JOBS } from "../workloads/jobs.js";

const [name, way] = process.argv.slice(2);
const { schema, ways, sample = (value) => value } = JOBS.find((job) => job.name === name);

const start = performance.now();
const value = ways[way](schema);
const milliseconds = performance.now() - start;

deepStrictEqual({ ...sample(value) }, sample(ways.floor(schema)));
console.log(JSON.stringify({ milliseconds }));
