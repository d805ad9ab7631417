import * as z from 'zod';
import { DEFAULT_METHOD, DEFAULT_RANGE_M, DEFAULT_SAFETY_NET, DEFAULT_SIGMA_NS, PULSES_SIGMA_NS } from './defaults.ts';
import { address, coordinate, flag, id, integer, number, oneOf, switchable, text } from './values.ts';

/** Editors show the description, and error messages the example. */
function about<Schema extends z.ZodType>(schema: Schema, description: string, example?: unknown): Schema {
  return schema.meta({ description, ...(example !== undefined && { examples: [example] }) });
}

/** Limit: from below the Dead Sea to above Everest. */
export const HEIGHT_LIMITS_M = [-600, 9000] as const;
/** Limit: wider than the timing noise of any real receiver. */
export const SIGMA_LIMITS_NS = [0.01, 10_000] as const;
/** Limit: a place known worse than this is a guess. */
export const SURVEY_LIMITS_M = [0, 100] as const;

const lat = about(coordinate('lat'), 'WGS-84 latitude: degrees, or as an AIP prints it.', 41.29706);
const lon = about(coordinate('lon'), 'WGS-84 longitude: degrees, or as an AIP prints it.', 2.07845);
const heightM = about(number(...HEIGHT_LIMITS_M), 'Metres above the WGS-84 ellipsoid, not above sea level.', 53);
const port = integer(1, 65_535);
const host = text(/^[\w.:%-]+$/, 'is not a host. Write a name or an IP address alone, such as 127.0.0.1');

const SOURCE = /^(rtl)?tcp:\/\/([\w.-]+|\[[\w:.%]+\]):\d{1,5}\/?(\?\S*)?$/;

const receiver = z.strictObject({
  id: about(id(), 'The last level of its MQTT topic.', 'R01'),
  lat,
  lon,
  heightM,
  clock: about(oneOf('gps', 'free'), 'gps for stamps in UTC, free for a free-running counter.', 'gps'),
  sigmaNs: about(
    number(...SIGMA_LIMITS_NS).optional(),
    `Timing noise, 1 sigma. By default ${DEFAULT_SIGMA_NS.gps} for gps, ${DEFAULT_SIGMA_NS.free} for free and ${PULSES_SIGMA_NS} with timing: pulses.`,
    15,
  ),
  surveyM: about(
    number(...SURVEY_LIMITS_M).optional(),
    'How well its place is known: 1 sigma on each axis, twice that in height.',
    2,
  ),
  source: about(
    text(SOURCE, 'is no source. Write tcp://host:port or rtltcp://host:port').optional(),
    'Where mlat run reads it, in place of MQTT.',
    'tcp://127.0.0.1:30005',
  ),
  timing: about(
    oneOf('edge', 'pulses').optional(),
    'pulses where mlat feed times raw I/Q. By default that for an rtltcp source, and else edge.',
    'pulses',
  ),
});

const reference = z.strictObject({
  address: about(address(), 'Its Mode S address: six hex digits.', 'f00001'),
  lat,
  lon,
  heightM,
});

const restrictedArea = z.strictObject({
  name: about(text(), 'Shown on the map and in alarms.', 'Works'),
  polygon: about(z.array(z.strictObject({ lat, lon })).min(3), 'Its corners, in order.', [{ lat: 41.29, lon: 2.07 }]),
  allowed: about(z.array(address()).default([]), 'Addresses that may enter.', ['3c4b26']),
});

function threshold(
  key: keyof typeof DEFAULT_SAFETY_NET,
  least: number,
  most: number,
  what: string,
): z.ZodDefault<z.ZodType<number>> {
  return about(number(least, most).default(DEFAULT_SAFETY_NET[key]), what, DEFAULT_SAFETY_NET[key]);
}

const safetyNet = z.strictObject({
  infoS: threshold('infoS', 1, 300, 'A runway conflict shows as information this long before the aircraft arrives.'),
  alarmS: threshold('alarmS', 1, 300, 'A runway conflict is an alarm this long before the aircraft arrives.'),
  runwayMarginM: threshold('runwayMarginM', 5, 300, 'How far from its centre line a target counts as on a runway.'),
  takeOffSpeedMps: threshold('takeOffSpeedMps', 5, 100, 'Above this, an accelerating aircraft is taking off.'),
  taxiwayTakeOffSpeedMps: threshold('taxiwayTakeOffSpeedMps', 5, 100, 'No aircraft taxis this fast.'),
});

const asterixDestination = z.strictObject({
  host: about(host, 'A unicast address or a multicast group.', '239.1.1.20'),
  port: about(port.default(8600), 'The UDP port.', 8600),
  category: about(
    z
      .preprocess(
        (value) => (typeof value === 'string' ? Number(value.replace(/^cat/i, '')) : value),
        z.literal([10, 20, 21]),
      )
      .default(20),
    '20 for CAT020 with CAT019, 21 for ADS-B in CAT021, 10 for CAT010.',
    20,
  ),
  ttl: about(integer(1, 255).default(1), 'For multicast: the time to live. 1 stays on the local network.', 1),
  interface: about(host.optional(), 'For multicast: the address of the interface to send from.', '192.0.2.10'),
});

const outputs = z.strictObject({
  asterix: about(
    z
      .strictObject({
        sac: about(integer(0, 255).default(0), 'System area code. 0 is for flows local to an airport.', 0),
        sic: about(integer(0, 255).default(1), 'System identification code.', 1),
        to: about(z.array(asterixDestination).default([]), 'Where to send.', [{ host: '239.1.1.20', port: 8600 }]),
      })
      .optional(),
    'ASTERIX over UDP.',
    { to: [{ host: '239.1.1.20', port: 8600 }] },
  ),
  sbs: about(
    switchable(
      z.strictObject({
        host: about(host.default('127.0.0.1'), 'The address to listen on.', '127.0.0.1'),
        port: about(integer(0, 65_535).default(30_003), 'The TCP port to listen on.', 30_003),
      }),
    ).optional(),
    'SBS/BaseStation over TCP.',
    { port: 30_003 },
  ),
  readsb: about(
    switchable(
      z.strictObject({ folder: about(text().optional(), 'Also write the files here, relative to this file.', 'data') }),
    ).optional(),
    "readsb's aircraft.json and receiver.json, for tar1090.",
    true,
  ),
  mqtt: about(
    switchable(
      z.strictObject({
        reports: about(flag().default(true), 'Publish reports.', true),
        events: about(flag().default(true), 'Publish events.', true),
      }),
    ).optional(),
    'Reports and events as JSON on MQTT topics.',
    true,
  ),
});

const days = number(0.001, 36_500).optional();
const retention = z.strictObject({
  historyDays: about(days, 'History is deleted once this many days have been stored after it.', 30),
  recordingDays: about(days, 'A recording is deleted once this many days have been recorded after it.', 7),
});

export const siteFileSchema = z.strictObject({
  id: about(id(), 'The site in MQTT topics: mlat/<id>/rx/<receiver id>.', 'lebl'),
  name: about(text().optional(), 'Shown on the map and in reports. By default the id.', 'Barcelona'),
  origin: about(z.strictObject({ lat, lon, heightM }), "The ground at the airport's reference point.", {
    lat: 41.29706,
    lon: 2.07845,
    heightM: 53,
  }),
  geoidM: about(number(-120, 120).optional(), 'Mean sea level above the ellipsoid: the geoid undulation.', 49),
  rangeM: about(number(100, 2_000_000).default(DEFAULT_RANGE_M), 'How far from the origin to follow targets.', 60_000),
  layout: about(text().optional(), 'Overpass JSON, GeoJSON, OSM XML or apt.dat, relative to this file.', 'LEBL.json'),
  receivers: about(z.array(receiver).min(1), 'Each position is that of the antenna.', [
    { id: 'R01', lat: 41.29294, lon: 2.05607, heightM: 82.8, clock: 'gps' },
  ]),
  references: about(z.array(reference).default([]), 'Transponders at surveyed places.', [
    { address: 'f00001', lat: 41.29493, lon: 2.06916, heightM: 66.8 },
  ]),
  vehicles: about(z.record(z.string(), text()).default({}), 'Names by address.', { '3c4b26': 'Follow-me 1' }),
  method: about(text().default(DEFAULT_METHOD), 'The estimator that starts each fix.', DEFAULT_METHOD),
  closedRunways: about(z.array(text()).default([]), 'By either designator, or both.', ['02/20']),
  restrictedAreas: about(z.array(restrictedArea).default([]), 'Entering one raises an alarm.'),
  safetyNet: about(safetyNet.prefault({}), 'Thresholds of the runway alerts.', { alarmS: 30 }),
  outputs: about(outputs.prefault({}), 'Feeds to other systems. Each is off unless named here.', { sbs: true }),
  retention: about(retention.prefault({}), 'Nothing is deleted where a figure is missing.', { historyDays: 30 }),
  adsbTracks: about(flag().default(true), 'false leaves only positions from times of arrival.', true),
  runwaysInUse: about(z.array(text()).default([]), 'By designator. Using another raises an alarm.', ['06L', '06R']),
});

/** A site file's keys with their defaults, before its layout is read. */
export type SiteFile = z.output<typeof siteFileSchema>;

export type JsonSchema = z.core.JSONSchema.JSONSchema;

/** For editors. `methods` are the solver's estimators. */
export function siteJsonSchema(methods?: readonly string[]): JsonSchema {
  const schema = z.toJSONSchema(siteFileSchema, {
    io: 'input',
    target: 'draft-7',
    // zod drops the examples of whatever it transforms.
    override: ({ zodSchema, jsonSchema }) => void Object.assign(jsonSchema, z.globalRegistry.get(zodSchema)),
  });
  if (methods) Object.assign(schema.properties?.method as JsonSchema, { enum: methods });
  return { title: 'airport-mlat site file', ...schema };
}
