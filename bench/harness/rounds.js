function shuffled(items) {
  return items
    .map((item) => ({ item, rank: Math.random() }))
    .sort((a, b) => a.rank - b.rank)
    .map(({ item }) => item);
}

/**
 * Measures every subject once a round, in a new order each time, so that a slow spell of the machine falls
 * on all alike. Gives a map from each subject to its samples, by round.
 */
export function interleave(subjects, rounds, measure) {
  const samples = new Map(subjects.map((subject) => [subject, []]));
  for (let round = 0; round < rounds; round++)
    for (const subject of shuffled(subjects)) samples.get(subject).push(measure(subject));
  return samples;
}
