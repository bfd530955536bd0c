import { FEWEST_FOR_INTERVAL } from "./statistics.js";

export const number = (value, digits = 0) =>
  value.toLocaleString("en-US", { minimumFractionDigits: digits, maximumFractionDigits: digits });

export const ratio = ({ median, low, high }, digits) =>
  `${number(median, digits)} (${number(low, digits)}–${number(high, digits)})`;

export const roundsNote = (rounds) =>
  `Rounds: ${rounds}. A ratio is the median of the rounds' own ratios, with ` +
  (rounds < FEWEST_FOR_INTERVAL
    ? "their range, since there are too few for a confidence interval."
    : "its 95% confidence interval.");

/** Padded, so that it reads as well in a terminal as on a page. */
export function table(headings, rows) {
  const widths = headings.map((_, column) =>
    Math.max(...[headings, ...rows].map((row) => row[column].length)),
  );
  const line = (cells) => `| ${cells.map((cell, column) => cell.padEnd(widths[column])).join(" | ")} |`;
  return [headings, widths.map((width) => "-".repeat(width)), ...rows].map(line).join("\n");
}

export function print(...blocks) {
  for (const block of blocks) if (block) console.log(`${block}\n`);
}
