// node --expose-gc scaling.js WORKLOAD SIZE: builds one app and parses once, in a folder that holds its file.
import { GCProfiler, getHeapStatistics } from "node:v8";
import { cli } from "zodial";
import { WORKLOADS } from "../workloads/index.js";

const [name, size] = process.argv.slice(2);
const workload = WORKLOADS.find((each) => each.name === name);
const { schema, settings, argv = [], env = {} } = workload.prepare(Number(size));

function bytesInUse() {
  const { used_heap_size, external_memory } = getHeapStatistics();
  return used_heap_size + external_memory;
}

globalThis.gc();
const bytesBefore = bytesInUse();
const profiler = new GCProfiler();
profiler.start();

const start = performance.now();
const result = cli(schema, { name: "app", ...settings }).safeParse({ argv, env });
const milliseconds = performance.now() - start;

// The heap is at its fullest just before a collection, or else now.
const bytesAfter = bytesInUse();
const peaks = profiler
  .stop()
  .statistics.map(({ beforeGC: { heapStatistics: heap } }) => heap.usedHeapSize + heap.externalMemory);
const bytes = Math.max(bytesAfter, ...peaks) - bytesBefore;

if (!workload.isRight(result, Number(size)))
  throw new Error(`wrong result: ${result.text?.slice(0, 500) ?? result.status}`);
console.log(JSON.stringify({ milliseconds, bytes }));
