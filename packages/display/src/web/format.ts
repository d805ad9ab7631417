import { MPS_PER_KNOT } from '@airport-mlat/site';

/** Physics: the international nautical mile. */
export const METRES_PER_NM = 1852;

/** 2026-09-22 10:00:07, in UTC as everything in a tower is. */
export function dateTimeText(time: number): string {
  return new Date(Math.floor(time) * 1000).toISOString().slice(0, 19).replace('T', ' ');
}

export function dateText(time: number): string {
  return dateTimeText(time).slice(0, 10);
}

export function clockText(time: number): string {
  return dateTimeText(time).slice(11);
}

/** Reads what dateTimeText writes, ISO 8601 in UTC, or a time of day on the same date as `sameDayAs`. */
export function parseTime(text: string, sameDayAs: number): number | undefined {
  const match = /^(?:(\d{4}-\d\d-\d\d)[T ]+)?(\d\d?):(\d\d)(?::(\d\d))?Z?$/i.exec(text.trim());
  if (!match) return undefined;
  const [, date = dateText(sameDayAs), hours, minutes, seconds = '00'] = match;
  const written = `${date} ${hours.padStart(2, '0')}:${minutes}:${seconds}`;
  const time = Date.parse(`${written.replace(' ', 'T')}Z`) / 1000;
  // Date.parse takes 30 February for 2 March.
  return !Number.isNaN(time) && dateTimeText(time) === written ? time : undefined;
}

export function knots(speedMps: number): number {
  return Math.round(speedMps / MPS_PER_KNOT);
}

export function distanceText(metres: number): string {
  if (metres >= 1000) return `${Number((metres / 1000).toFixed(1))} km`;
  return `${metres < 10 ? Number(metres.toFixed(1)) : Math.round(metres)} m`;
}

export function milesText(metres: number): string {
  return `${(metres / METRES_PER_NM).toFixed(1)} NM`;
}

/** 1:05, or 1:01:05 from an hour up. */
export function durationText(seconds: number): string {
  const whole = Math.max(0, Math.round(seconds));
  const [hours, minutes] = [Math.floor(whole / 3600), Math.floor(whole / 60) % 60];
  const two = (value: number): string => String(value).padStart(2, '0');
  return `${hours > 0 ? `${hours}:${two(minutes)}` : minutes}:${two(whole % 60)}`;
}
