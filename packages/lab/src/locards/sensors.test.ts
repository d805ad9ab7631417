import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchDir } from '../../../../test-support/processes.ts';
import { readSensors } from './sensors.ts';

async function read(headers: string, cells: string) {
  const path = join(scratchDir(), 'sensors.csv');
  writeFileSync(path, `serial,latitude,longitude,${headers}\n1,47,8,${cells}\n`);
  const said: string[] = [];
  const sensors = await readSensors(path, (text) => said.push(text));
  return { heightM: sensors.get('1')?.heightM, said: said.join() };
}

test.each([
  ['height,Height (WGS84)', 450, /"Height \(WGS84\)" is read, and not "height"/],
  ['height,Elevation (m AMSL)', 10, /"height" is read, and not "Elevation \(m AMSL\)"/],
])('of the heights %s, the choice is said', async (headers, heightM, said) => {
  expect(await read(headers, '10,450')).toEqual({ heightM, said: expect.stringMatching(said) });
});

test('a height in feet is refused', async () => {
  await expect(read('Elevation (ft)', '1400')).rejects.toThrow('no column for height in metres');
});
