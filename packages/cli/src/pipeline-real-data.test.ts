import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { horizontalDistanceM, percentile } from '@airport-mlat/site';
import { expect, test } from 'vitest';
import { needShared } from '../../../test-support/needs.ts';
import { readNdjson, runMlat, scratchDir } from '../../../test-support/processes.ts';

test.for([
  ['with', []],
  ['without', ['--no-adsb']],
] as const)('three real receivers across Bangladesh, %s help from ADS-B', async ([help, flags], context) => {
  const data = needShared(context, 'data/bangladesh');
  const out = join(scratchDir(), 'fixes.ndjson');
  const { status } = await runMlat([
    'replay',
    join(data, 'recording.ndjson.gz'),
    '--site',
    join(data, 'site.yaml'),
    '--fixes',
    out,
    ...flags,
  ]);
  expect(status).toBe(0);

  const fixes = readNdjson(out);
  const adsbPositions = gunzipSync(readFileSync(join(data, 'adsb-positions.csv.gz')))
    .toString()
    .trim()
    .split('\n')
    .slice(1);
  const offsM = adsbPositions.flatMap((line) => {
    const [time, address, lat, lon] = line.split(',');
    const fix = fixes.find((found) => Math.abs(found.time - Number(time)) < 0.005 && found.address === address);
    return fix ? horizontalDistanceM(fix, { lat: Number(lat), lon: Number(lon) }) : [];
  });
  const [share, p50M, p95M] = [offsM.length / adsbPositions.length, percentile(offsM, 0.5), percentile(offsM, 0.95)];
  console.info(
    `${help} ADS-B: ${(100 * share).toFixed(1)}% fixed, median ${p50M.toFixed(0)} m, 95% ${p95M.toFixed(0)} m`,
  );
  expect(share).toBeGreaterThanOrEqual(0.85);
  expect(p50M).toBeLessThanOrEqual(60);
  expect(p95M).toBeLessThanOrEqual(1200);
});
