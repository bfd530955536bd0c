// node throughput.js PROGRAM WORDS...: parses the same words again and again on one built app.

// The engine optimises code by how often it ran, so a warm-up by the clock alone would favour quick programs.
const WARM_UP_PARSES = 20_000;
const LONGEST_WARM_UP_MS = 4000;
const MEASURED_MS = 700;
const BATCH = 20;

const [name, ...argv] = process.argv.slice(2);
const { parse } = await import(`../programs/${name}.js`);

async function parseFor(milliseconds, mostParses = Infinity) {
  const start = performance.now();
  let parses = 0;
  let value;
  while (performance.now() - start < milliseconds && parses < mostParses) {
    for (let index = 0; index < BATCH; index++) {
      value = parse(argv);
      // Only a program that is asynchronous pays for waiting.
      if (value instanceof Promise) value = await value;
    }
    parses += BATCH;
  }
  return { perSecond: (parses * 1000) / (performance.now() - start), value };
}

await parseFor(LONGEST_WARM_UP_MS, WARM_UP_PARSES);
console.log(JSON.stringify(await parseFor(MEASURED_MS)));
