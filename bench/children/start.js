// node start.js PROGRAM WORDS...: one run of the backup tool, which prints the value that it parsed.
const [name, ...argv] = process.argv.slice(2);
const { parse } = await import(`../programs/${name}.js`);

console.log(JSON.stringify(await parse(argv)));
