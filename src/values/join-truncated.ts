/** Joins at most `maxCount` of `items`, and appends the number of the others: `a, b and 3 more`. */
export function joinTruncated(
  items: readonly string[],
  maxCount: number,
  separator = ', ',
): string {
  const listed = items.slice(0, maxCount).join(separator);
  const restCount = items.length - maxCount;
  return restCount > 0 ? `${listed} and ${restCount.toLocaleString('en-US')} more` : listed;
}
