// node throughput.js PROGRAM WORDS...: parses the same words again and again on one built app.
const WARM_UP_MS = 700;
const MEASURED_MS = 700;
const BATCH = 20;

const [name, ...argv] = process.argv.slice(2);
const { parse } = await import(`../programs/${name}.js`);

async function parseFor(milliseconds) {
  const start = performance.now();
  let parses = 0;
  let value;
  while (performance.now() - start < milliseconds) {
    for (let index = 0; index < BATCH; index++) {
      value = parse(argv);
      // Only a program that is asynchronous pays for waiting.
      if (value instanceof Promise) value = await value;
    }
    parses += BATCH;
  }
  return { perSecond: (parses * 1000) / (performance.now() - start), value };
}

await parseFor(WARM_UP_MS);
console.log(JSON.stringify(await parseFor(MEASURED_MS)));
