import { withPlainMinus, type Reading } from './numbers.ts';

export type Axis = 'lat' | 'lon';

const AXES = {
  lat: { name: 'latitude', letters: 'NS', mostDeg: 90, degreeDigits: 2, examples: '41.29706 or 411749.4N' },
  lon: { name: 'longitude', letters: 'EW', mostDeg: 180, degreeDigits: 3, examples: '2.07845 or 0020442.4E' },
};

const SWAPPED = 'Are latitude and longitude swapped?';

const FIGURE = String.raw`(\d+(?:\.\d+)?)`;
/** 41°17'49.4", 41 17 49.4, 41:17:49.4 or 41-17-49.4, ending after any of the three figures. */
const SEPARATED = new RegExp(`^${FIGURE}(?:(?:° ?|[ :-])${FIGURE}(?:(?:' ?|[ :-])${FIGURE}"?|')?|°)?$`);

/** The many glyphs that documents use for degrees, minutes and seconds, as three. */
function withPlainMarks(text: string): string {
  return text
    .toUpperCase()
    .replace(/\s+/g, ' ')
    .replace(/ ?[°º˚]/g, '°')
    .replace(/ ?['′’‘´`]/g, "'")
    .replace(/ ?(''|["″”“])/g, '"')
    .replaceAll(',', '.');
}

/** An AIP runs the figures together: DDMMSS.ss or DDMM.mm, with one more D in a longitude. */
function figuresOf(body: string, degreeDigits: number, lettered: boolean): string[] | undefined {
  const digits = /^(\d+)(\.\d+)?$/.exec(body)?.[1].length ?? 0;
  if (!lettered || digits <= 3) return SEPARATED.exec(body)?.slice(1).filter(Boolean);
  if (digits === degreeDigits + 2) return [body.slice(0, degreeDigits), body.slice(degreeDigits)];
  if (digits !== 6 && digits !== degreeDigits + 4) return undefined;
  return [body.slice(0, digits - 4), body.slice(digits - 4, digits - 2), body.slice(digits - 2)];
}

/** Decimal degrees with either decimal mark, or degrees, minutes and seconds, signed or with N, S, E or W. */
export function readCoordinate(written: string, axis: Axis): Reading {
  const { name, letters, mostDeg, degreeDigits, examples } = AXES[axis];
  const text = withPlainMarks(withPlainMinus(written));
  const refusal = { problem: `is not a ${name}. Write it like ${examples}` };
  const inRange = (value: number): Reading =>
    Math.abs(value) <= mostDeg
      ? { value }
      : { problem: `is beyond ${mostDeg}°. ${Math.abs(value) <= 180 ? SWAPPED : `Write it like ${examples}`}` };
  if (/^[-+]?(\d+(\.\d*)?|\.\d+)(E[-+]\d+)?$/.test(text)) return inRange(Number(text));

  const [, before, body, after] = /^([-+NSEWO]?) ?(.*?) ?([NSEWO]?)$/s.exec(text) ?? [];
  const side = before + after;
  if (side.length > 1) return refusal;
  if (side === 'O') return { problem: 'is east in some languages and west in others. Write E or W for O' };
  const lettered = /[NSEW]/.test(side);
  if (lettered && !letters.includes(side)) {
    return {
      problem: `is not a ${name}, which is ${letters[0]} or ${letters[1]}. ${SWAPPED}`,
    };
  }
  const figures = figuresOf(body, degreeDigits, lettered);
  if (!figures || figures.slice(0, -1).some((figure) => figure.includes('.'))) return refusal;
  const [degrees, minutes = 0, seconds = 0] = figures.map(Number);
  // Exactly 60 seconds is what rounding 59.996 prints.
  if (minutes >= 60 || seconds > 60) return { problem: 'has 60 or more minutes or seconds. Check the figures' };
  return inRange((/[-SW]/.test(side) ? -1 : 1) * (degrees + minutes / 60 + seconds / 3600));
}

const SOUTH_OR_WEST = {
  lat: { header: /\((°|deg )?S\)|^(?!.*north).*\bsouth\b/i, cell: /^(S|south)$/i },
  lon: { header: /\((°|deg )?W\)|^(?!.*east).*\bwest\b/i, cell: /^(W|west)$/i },
};

/** By a coordinate's header, as `Longitude (W)`, or by a cell of hemispheres. */
export function saysSouthOrWest(header: string, cell: string, axis: Axis): boolean {
  return SOUTH_OR_WEST[axis].header.test(header) || SOUTH_OR_WEST[axis].cell.test(cell.trim());
}

/** Whether a header promises degrees, minutes and seconds. */
export function isSexagesimal(header: string): boolean {
  return /d\.?ms|d\W?mm\W?ss/i.test(header);
}

/** As readCoordinate, but a plain decimal is DD.MMSSss, as surveying instruments write: 43.38528 is 43°38'52.8". */
export function readSexagesimal(written: string, axis: Axis): Reading {
  const text = /^[-+]?[\d.]+e[-+]?\d+$/i.test(written) ? Number(written).toFixed(10) : withPlainMinus(written);
  const [, before, degrees, digits, after] = /^([-+NSEW]? ?)(\d{1,3})[.,](\d+)( ?[NSEW]?)$/i.exec(text) ?? [];
  if (!digits) return readCoordinate(written, axis);
  const figures = digits.padEnd(5, '0');
  const spaced = `${degrees} ${figures.slice(0, 2)} ${figures.slice(2, 4)}.${figures.slice(4)}`;
  const reading = readCoordinate(before + spaced + after, axis);
  return 'value' in reading ? reading : { problem: `read as DD.MMSS, as its header says, ${reading.problem}` };
}

/** A latitude and a longitude in one text: the latitude first, unless letters or WKT's POINT say otherwise. */
export function splitCoordinates(written: string): [lat: string, lon: string] | undefined {
  const text = written.trim();
  const point = /^POINT ?Z? ?\( ?(\S+) ([^\s)]+)( \S+)? ?\)$/i.exec(text);
  if (point) return [point[2], point[1]];
  const lettered =
    /^([^NSEW]+[NSEW])[\s,;/]*([^NSEW]+[NSEW])$/i.exec(text) ??
    /^([NSEW][^NSEW]*[^NSEW\s,;/])[\s,;/]*([NSEW][^NSEW]+)$/i.exec(text);
  if (lettered) return /[EW]/i.test(lettered[1]) ? [lettered[2], lettered[1]] : [lettered[1], lettered[2]];
  const pair = [/ ?[;/] ?/, /, /, /\s+/, /,/].map((gap) => text.split(gap)).find(({ length }) => length === 2);
  // One number with a decimal comma is no pair.
  return pair?.every((part) => /\d\D+\d/.test(part)) ? [pair[0], pair[1]] : undefined;
}
