import {
  horizontalDistanceM,
  InputError,
  LocalFrame,
  median,
  METRES_PER_FOOT,
  readTable,
  type LatLon,
  type Site,
  type Warn,
} from '@airport-mlat/site';
import { addressIn, flagIn, POSITION_COLUMNS, readTime } from '../../position-table.ts';
import { Random } from '../../random.ts';
import type { ScriptedTarget } from '../simulate.ts';
import { aircraftEquipment, asCallsign } from '../target.ts';
import { cleanTrack, type Plot } from './clean-track.ts';

/** Simulation options that play a table of movements at its own time. */
export interface Movements {
  start: number;
  durationS: number;
  scripted: ScriptedTarget[];
}

interface Row extends LatLon {
  time: number;
  callsign: string;
  altitudeM: number | undefined;
  onGround: boolean | undefined;
}

const COLUMNS = {
  ...POSITION_COLUMNS,
  icao24: { aliases: ['address', 'icao', 'hex'] },
  callsign: { aliases: ['flight'], optional: true },
  altitude_ft: { aliases: ['alt ft', 'altitude feet'], optional: true },
  onground: { aliases: ['ground'], optional: true },
};

/** Tuning: where the table does not say whether a target is on the ground, it is if it is lower than this. */
const GROUND_WITHIN_M = 15;

async function readRows(path: string, site: Site, onWarning: Warn): Promise<Map<string, Row[]>> {
  const byAddress = new Map<string, Row[]>();
  const skipped = { 'have no position': 0, "lie beyond the site's rangeM": 0, "are of the site's references": 0 };
  for await (const row of readTable(path, COLUMNS, { onWarning })) {
    if (row.isEmpty('lat') && row.isEmpty('lon')) {
      skipped['have no position']++;
      continue;
    }
    const address = addressIn(row, 'icao24');
    const altitudeFt = row.optionalNumber('altitude_ft');
    const read: Row = {
      time: row.read('time', readTime),
      lat: row.coordinate('lat', 'lat'),
      lon: row.coordinate('lon', 'lon'),
      callsign: row.isEmpty('callsign') ? '' : asCallsign(row.text('callsign')),
      altitudeM: altitudeFt && altitudeFt * METRES_PER_FOOT,
      onGround: flagIn(row, 'onground'),
    };
    if (horizontalDistanceM(read, site.origin) > site.rangeM) skipped["lie beyond the site's rangeM"]++;
    else if (site.references.some((reference) => reference.address === address))
      skipped["are of the site's references"]++;
    else if (byAddress.has(address)) byAddress.get(address)?.push(read);
    else byAddress.set(address, [read]);
  }
  for (const [reason, count] of Object.entries(skipped)) {
    if (count > 0) onWarning(`${path}: rows left out, as they ${reason}: ${count}.`);
  }
  return byAddress;
}

/**
 * What altimeters read on the ground that day. Some transponders there send a fixed zero, so it is taken from those
 * that fly.
 */
function groundAltitudeM(tracks: Row[][], { origin, geoidM = 0 }: Site): number {
  const readings = tracks
    .filter((rows) => rows.some(({ onGround }) => onGround === false))
    .flatMap((rows) => {
      const onGround = rows.flatMap(({ onGround, altitudeM }) => (onGround && altitudeM ? altitudeM : []));
      return onGround.length > 0 ? median(onGround) : [];
    });
  return readings.length > 0 ? median(readings) : origin.heightM - geoidM;
}

/** Reads a table of real, noisy positions and makes smooth movements of it. */
export async function readMovements(path: string, site: Site, onWarning: Warn): Promise<Movements> {
  const byAddress = await readRows(path, site, onWarning);
  if (
    byAddress.size > 0 &&
    ![...byAddress.values()].some((rows) => rows.some(({ altitudeM }) => altitudeM !== undefined))
  ) {
    onWarning(`${path}: it gives no altitude_ft, so every target stays on the ground.`);
  }
  const frame = new LocalFrame(site.origin);
  const groundM = groundAltitudeM([...byAddress.values()], site);
  const toPlot = (row: Row): Plot => {
    const [eastM, northM] = frame.toPlane(row);
    const heightM = row.altitudeM === undefined ? undefined : row.altitudeM - groundM;
    const onGround = row.onGround ?? (heightM ?? 0) < GROUND_WITHIN_M;
    return { timeS: row.time, eastM, northM, onGround, aboveGroundM: onGround ? 0 : heightM };
  };
  const stretches = [...byAddress].flatMap(([address, rows]) => {
    const isVehicle = address in site.vehicles || rows.every((row) => !row.altitudeM && row.onGround !== false);
    const equipment = isVehicle ? 'vehicle' : aircraftEquipment(new Random(parseInt(address, 16)));
    return cleanTrack(rows.map(toPlot)).map((keyframes) => {
      const named = rows.filter(({ callsign }) => callsign !== '');
      const { callsign } =
        named.findLast(({ time }) => time <= keyframes[keyframes.length - 1].timeS) ?? named[0] ?? {};
      return { address, callsign, equipment, keyframes } as const;
    });
  });
  if (stretches.length === 0) {
    throw new InputError(
      `${path}: it has no target with ten seconds of positions within ${site.rangeM / 1000} km of ${site.name}. ` +
        'Give the site file of the airport that it was recorded at.',
    );
  }
  const start = stretches.reduce((first, { keyframes }) => Math.min(first, keyframes[0].timeS), Infinity);
  const end = stretches.reduce((last, { keyframes }) => Math.max(last, keyframes[keyframes.length - 1].timeS), start);
  for (const { keyframes } of stretches) for (const keyframe of keyframes) keyframe.timeS -= start;
  return { start, durationS: end - start, scripted: stretches };
}
