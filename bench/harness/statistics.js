/** With fewer samples, even their whole range is less than 95% sure to hold the median. */
export const FEWEST_FOR_INTERVAL = 6;

const ascending = (numbers) => numbers.toSorted((a, b) => a - b);

export function median(numbers) {
  const sorted = ascending(numbers);
  const middle = (sorted.length - 1) / 2;
  return (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2;
}

/**
 * How many samples to drop from each end, so that the rest hold the true median with 95% confidence.
 * A sample falls below that median as a coin falls heads, whatever the shape of the noise.
 */
function droppedFromEachEnd(count) {
  // In logarithms, since a half to the power of many rounds is too small for a number.
  let logChance = count * Math.log(0.5);
  let tail = Math.exp(logChance);
  for (let below = 1; below <= count; below++) {
    logChance += Math.log((count - below + 1) / below);
    tail += Math.exp(logChance);
    if (tail > 0.025) return below - 1;
  }
}

/** The median of the ratios within each round, and its 95% confidence interval. */
export function ratioOf(samples, references) {
  const ratios = ascending(samples.map((sample, round) => sample / references[round]));
  const dropped = droppedFromEachEnd(ratios.length);
  return { median: median(ratios), low: ratios[dropped], high: ratios.at(-1 - dropped) };
}
