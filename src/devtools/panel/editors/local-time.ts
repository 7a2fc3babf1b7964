/** Formats `time` as a `datetime-local` input value: local time, without trailing zero seconds. */
export function formatLocalDateTime(time: string | number): string {
  const date = new Date(time);
  const local = new Date(date.getTime() - date.getTimezoneOffset() * 60_000);
  if (Number.isNaN(local.getTime())) return '';
  return local.toISOString().replace(/(:00)?\.000Z$|Z$/, '');
}

/**
 * Whether `text` is a whole ISO date, with an optional time. A year below 1000 counts as incomplete,
 * because a date input reports `0002`, `0020` and `0202` while the user types `2025`.
 */
export function isCompleteDate(text: string): boolean {
  const day = /^[1-9]\d{3}-\d\d-\d\d(?=$|T\d\d:\d\d)/.exec(text)?.[0];
  if (day === undefined || Number.isNaN(Date.parse(text))) return false;
  // `Date` rolls a day such as February 30 over into the next month.
  return new Date(day).toISOString().startsWith(day);
}
