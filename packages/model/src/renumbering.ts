// Stages know a receiver by its index in the site's list, which changes when that list does.

/** For each receiver of the new list, its index in the old one, or -1 where it is new or starts afresh. */
export type FormerIndexes = readonly number[];

/** A table with so many fields for each receiver, in the new order. A receiver that starts afresh gets `first`. */
export function renumbered(table: Float64Array, formerIndexes: FormerIndexes, fields = 1, first = 0): Float64Array {
  const rows = new Float64Array(fields * formerIndexes.length).fill(first);
  formerIndexes.forEach((former, receiver) => {
    if (former >= 0) rows.set(table.subarray(fields * former, fields * (former + 1)), fields * receiver);
  });
  return rows;
}
