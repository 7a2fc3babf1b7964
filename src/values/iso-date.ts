const ISO_DATE =
  /^((?:\d{4}|[+-]\d{6})-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?)(?: ?(Z|([+-]\d\d):?(\d\d)?))?)?$/i;

/**
 * Parses an ISO 8601 date or date-time only, because engines disagree on `01/02/2024`. A time
 * without a zone depends on the machine, and requires `allowLocal`.
 */
export function parseIsoDate(text: string, allowLocal = false): Date | undefined {
  const [, day, time, zone, hours = '+00', minutes = '00'] = ISO_DATE.exec(text) ?? [];
  const isLocal = time !== undefined && zone === undefined;
  // A day such as 30 February would roll over into the next month.
  if (!day || (isLocal && !allowLocal) || !new Date(day).toJSON()?.startsWith(day))
    return undefined;
  const date = new Date(`${day}T${time ?? '00:00'}${isLocal ? '' : `${hours}:${minutes}`}`);
  return Number.isNaN(date.getTime()) ? undefined : date;
}
