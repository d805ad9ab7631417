/** Unix seconds as ISO 8601 in UTC, with a fraction only where there is one. */
export function isoTime(time: number): string {
  return new Date(time * 1000).toISOString().replace('.000', '');
}
