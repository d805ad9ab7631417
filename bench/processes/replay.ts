import { test } from 'vitest';
import { median } from '../../packages/site/src/index.ts';
import { costOf, simulated } from '../cost.ts';
import { amount, figure, megabytes, sized } from '../figures.ts';

const TARGETS = 250;
const DURATION_S = sized(300, 20);
const ROUNDS = sized(3, 1);

/** The least that any reader of a recording must do. */
const GUNZIP_AND_PARSE = `
  const text = fs.createReadStream(process.argv[1]).pipe(zlib.createGunzip({ chunkSize: 1 << 16 })).setEncoding('utf8');
  let rest = '';
  text.on('data', (chunk) => {
    const lines = (rest + chunk).split('\\n');
    rest = lines.pop();
    for (const line of lines) JSON.parse(line);
  });`;

test('replay', async () => {
  const { recording, replay } = await simulated(TARGETS, DURATION_S);
  // In turns, so that a change in the machine's load falls on each alike.
  const rounds: Record<'parse' | 'replay' | 'unstored', Awaited<ReturnType<typeof costOf>>>[] = [];
  while (rounds.length < ROUNDS) {
    rounds.push({
      parse: await costOf(['--eval', GUNZIP_AND_PARSE, recording]),
      replay: await costOf(replay()),
      unstored: await costOf(replay(false)),
    });
  }
  const of = (run: keyof (typeof rounds)[0], key: 'cpuS' | 'wallS' | 'peakBytes'): number =>
    median(rounds.map((round) => round[run][key]));
  const compare = (name: string, run: 'replay' | 'unstored', key: 'cpuS' | 'wallS'): void =>
    figure(
      name,
      amount(of(run, key) / of('parse', key), 'times'),
      `${amount(of(run, key), 's')}; gunzip and JSON.parse ${amount(of('parse', key), 's')}`,
    );

  compare(`${TARGETS} targets, ${DURATION_S} s, SQLite: by the clock (goal 2.5)`, 'replay', 'wallS');
  compare('The same, CPU of all threads', 'replay', 'cpuS');
  compare('Without SQLite, by the clock', 'unstored', 'wallS');
  compare('The same, CPU of all threads', 'unstored', 'cpuS');
  figure('Speed against real time', amount(DURATION_S / of('replay', 'wallS'), 'times'));
  figure(
    'Peak memory',
    megabytes(of('replay', 'peakBytes')),
    `gunzip and JSON.parse ${megabytes(of('parse', 'peakBytes'))}`,
  );
});
