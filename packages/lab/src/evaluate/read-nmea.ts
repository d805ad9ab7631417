// NMEA 0183, whose times are UTC. GGA has a position and a time of day; RMC has the date too, and ZDA only that.
//
//   $GPGGA,hhmmss.ss,ddmm.mm,N,dddmm.mm,E,quality,…*checksum
//   $GPRMC,hhmmss.ss,A,ddmm.mm,N,dddmm.mm,E,knots,course,ddmmyy,…*checksum
//   $GPZDA,hhmmss.ss,dd,mm,yyyy,…*checksum
import { InputError, isoTime, type LatLon, type Warn } from '@airport-mlat/site';
import { DefaultPacketFactory, parseGenericPacket, type Packet } from 'nmea-simple';
import type { LoggedPoint } from './samples.ts';

const DAY_S = 86_400;

/** Loggers put their own fields before and after a sentence. */
const SENTENCE = /\$[A-Z]{2}(?:GGA|RMC|ZDA),[^$*\n]*(?:\*[0-9A-F]{2})?/gi;
const TIME_OF_DAY = /^\$\w{5},([01]\d|2[0-3])([0-5]\d)([0-6]\d(?:\.\d+)?),/;
/** The library takes an empty or garbled field for a number. */
const POSITION = /^[^,]*,[^,]*,(A,)?[0-8]\d[0-5]\d\.\d+,[NS],(0\d|1[0-7])\d[0-5]\d\.\d+,[EW],/;
const MEASURED_FIXES = ['fix', 'delta', 'pps', 'rtk', 'frtk'];

interface Sentence {
  secondOfDay: number;
  isIntact: boolean;
  /** Days since 1970. */
  day?: number;
  place?: LatLon;
}

function sentenceOf(text: string, packet: Packet): Sentence | undefined {
  // The library dates a GGA by this computer's clock, and drops some fractions of a second.
  const [, hours, minutes, seconds] = TIME_OF_DAY.exec(text) ?? [];
  if (seconds === undefined) return undefined;
  const isFixed =
    (packet.sentenceId === 'GGA' && MEASURED_FIXES.includes(packet.fixType)) ||
    (packet.sentenceId === 'RMC' && packet.status === 'valid' && !/^[EMSN]/.test(packet.faaMode ?? ''));
  // Until it has a fix, a receiver may send any date.
  const isDated = packet.sentenceId === 'ZDA' ? /^[^,]*,[^,]*,\d\d,\d\d,20\d\d/.test(text) : isFixed;
  const day = isDated && 'datetime' in packet ? Math.floor(packet.datetime.getTime() / 1000 / DAY_S) : NaN;
  return {
    secondOfDay: 3600 * Number(hours) + 60 * Number(minutes) + Number(seconds),
    isIntact: packet.chxOk === true,
    day: Number.isNaN(day) ? undefined : day,
    place: isFixed && POSITION.test(text) ? { lat: packet.latitude, lon: packet.longitude } : undefined,
  };
}

function sentencesIn(text: string): Sentence[] {
  const factory = new DefaultPacketFactory(true);
  return (text.match(SENTENCE) ?? []).flatMap((written) => {
    try {
      return sentenceOf(written, parseGenericPacket(written, factory) as Packet) ?? [];
    } catch {
      // The library throws for a sentence that is cut short.
      return [];
    }
  });
}

/** The days to add so that an undated log overlaps the reports. */
function daysToReports(points: LoggedPoint[], path: string, during: [number, number] | undefined): number {
  const way = 'Log RMC sentences too';
  if (!during || !(during[0] <= during[1])) throw new InputError(`${path}: it has no date. ${way}.`);
  const earliest = Math.ceil((during[0] - points[points.length - 1].time) / DAY_S);
  if (Math.floor((during[1] - points[0].time) / DAY_S) <= earliest) {
    return Math.round(((during[0] + during[1]) / 2 - (points[0].time + points[points.length - 1].time) / 2) / DAY_S);
  }
  throw new InputError(
    `${path}: it has no date, and the reports span several days. ${way}, or give one day's reports.`,
  );
}

/** `during` is the reports' span, which dates a log that has only GGA. */
export function readNmea(
  text: string,
  path: string,
  during: [number, number] | undefined,
  onWarning: Warn,
): LoggedPoint[] {
  const all = sentencesIn(text);
  const intact = all.filter(({ isIntact }) => isIntact);
  // A noisy line spoils some checksums. Where most are wrong, a program wrote them so.
  const sentences = 2 * intact.length >= all.length ? intact : all;
  if (sentences.length < all.length) {
    onWarning(`${path}: sentences left out for their checksum: ${all.length - sentences.length}.`);
  } else if (intact.length < all.length) {
    onWarning(`${path}: most checksums are wrong or missing, so none is checked. Damage would pass unseen.`);
  }

  // An undated sentence lies within half a day of the one before, or of the first that has a date.
  const first = sentences.find(({ day }) => day !== undefined);
  let time = first ? Number(first.day) * DAY_S + first.secondOfDay : (sentences[0]?.secondOfDay ?? 0);
  const points = sentences.flatMap(({ day, secondOfDay, place }) => {
    time = (day ?? Math.round((time - secondOfDay) / DAY_S)) * DAY_S + secondOfDay;
    return place ? { time, ...place } : [];
  });
  if (points.length === 0) throw new InputError(`${path}: no GGA or RMC sentence in it has a fix. Log one of them.`);
  if (first) return points;
  const shiftS = daysToReports(points, path, during) * DAY_S;
  const date = isoTime(points[0].time + shiftS).slice(0, 10);
  onWarning(`${path}: it has no date, so that of the reports is taken: ${date}.`);
  return points.map((point) => ({ ...point, time: point.time + shiftS }));
}
