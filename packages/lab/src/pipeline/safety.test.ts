import { decodeFrame } from '@airport-mlat/ingest';
import { expect, test } from 'vitest';
import { simulate } from '../simulator/simulate.ts';
import { airport, replay } from './pipeline.fixture.ts';

test('a vehicle on the runway that only two receivers hear raises the alarm in time', () => {
  const steps = [...simulate(airport, { targets: 8, durationS: 90, incursionsAtS: [40] })];
  const [incursion] = steps.flatMap(({ expected }) => expected);
  const vehicle = steps
    .flatMap(({ truth }) => truth)
    .find(({ address, equipment }) => equipment === 'vehicle' && incursion.addresses!.includes(address))!.address;
  const receptions = steps
    .flatMap((step) => step.receptions)
    .filter(({ rx, hex }) => ['R03', 'R09'].includes(rx) || decodeFrame(hex)?.address !== parseInt(vehicle, 16));

  const { reports, events } = replay(airport, receptions);
  const sources = reports.filter(({ address }) => address === vehicle).map(({ source }) => source);
  expect(new Set(sources)).toEqual(new Set(['adsb']));
  const alarm = events.find(({ type, level }) => type === 'runway-conflict' && level === 'alarm')!;
  expect(alarm.addresses).toContain(vehicle);
  expect(alarm.time).toBeLessThanOrEqual(incursion.by);
});
