import { expect, test } from 'vitest';
import { Troubles, type Vitals } from './troubles.ts';

const WELL: Vitals = { isSubscribed: true, brokerLagS: 0, isStandby: false, hostClockAheadS: 0 };

/** Reviews once a second for 20 s, and gives each notice with its second. */
function noticesOf(during: (s: number, troubles: Troubles) => Partial<Vitals> | undefined) {
  const notices: string[] = [];
  let s = 0;
  const troubles = new Troubles(({ type, state, text }) => notices.push(`${s} ${type} ${state}: ${text}`));
  for (; s < 20; s++) troubles.review(s, { ...WELL, ...during(s, troubles) });
  return notices;
}

const startingWith = (...starts: string[]) => starts.map((start) => expect.stringMatching(`^${start}`));

test('a moment without the broker alarms nobody, and a longer loss does so once', () => {
  expect(noticesOf((s) => ({ isSubscribed: s !== 1 && (s < 5 || s > 12) }))).toEqual(
    startingWith('7 broker-lost raised', '13 broker-lost cleared'),
  );
});

test('a backlog in the broker is told with its length', () => {
  expect(noticesOf((s) => ({ brokerLagS: s < 5 ? 1.5 : 0 }))).toEqual(
    startingWith('2 broker-slow raised: Messages take 1.5 s', '5 broker-slow cleared'),
  );
});

test('bursts of shedding or flooding make one alarm, which clears after a calm', () => {
  const notices = noticesOf((s, troubles) => {
    if (s === 1 || s === 4) troubles.sawShedding(s);
    if (s === 10 || s === 12) troubles.sawFlood(s, 'R07');
    return undefined;
  });
  expect(notices).toEqual(
    startingWith('1 overload raised', '9 overload cleared', '10 receiver-flood raised.* R07', '17 receiver-flood cl'),
  );
});

test("a feed's problem is told once however its figures change, and again when another joins it", () => {
  const notices = noticesOf((s) => ({
    feedProblems: new Map([
      ['R01', s < 15 ? [`${s}% of frames clip`] : []],
      ['R02', s >= 8 && s < 15 ? ['no satellites'] : []],
    ]),
  }));
  expect(notices).toEqual(
    startingWith('2 feed-problem raised: R01: 2%', '8 .*cleared', '8 .*R01.*R02: no satellites', '15 .*cleared: No'),
  );
});

test('the end of each recording fault says what that one lost', () => {
  const notices = noticesOf((s) => ({
    recorder: { trouble: s % 10 < 5 ? 'the disk is full' : undefined, lostItems: 10 * Math.min(s, 4) },
  }));
  expect(notices).toEqual(startingWith('2 .*disk is full', '5 .*40 lines were lost', '12 ', '15 .*nothing was lost'));
});
