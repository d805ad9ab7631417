import { expect, test } from 'vitest';
import { FeedWatch } from './feed-watch.ts';

/** The state after each of a run of seconds, given how many receptions each brought. */
function statesAfter(heard: number[]) {
  const watch = new FeedWatch(false);
  let receptions = 0;
  return heard.map((count, time) => {
    watch.sawPicture(time, (receptions += count), time * 1000);
    return watch.state(time * 1000);
  });
}

test('the first empty second after a steady feed is a stop, and the first message ends it', () => {
  expect(statesAfter([0, 9, 9, 9, 0, 0, 1])).toEqual(['waiting', 'ok', 'ok', 'ok', 'silent', 'silent', 'ok']);
});

test('a lone parked transponder is no stop, until it too falls silent', () => {
  const squitters = [4, 0, 0, 0, 0, 4, 0, 0, 0, 0, 4];
  expect(new Set(statesAfter(squitters))).toEqual(new Set(['ok']));
  expect(statesAfter([...squitters, ...Array(10).fill(0)]).at(-1)).toBe('silent');
});

test("an empty second in one receiver's thin traffic is no stop", () => {
  expect(new Set(statesAfter([2, 3, 1, 2, 0, 2]))).toEqual(new Set(['ok']));
});

test('pictures that stop coming are a stall within 2.5 s', () => {
  const watch = new FeedWatch(false);
  watch.sawPicture(0, 1, 0);
  expect([watch.state(1900), watch.state(2500)]).toEqual(['ok', 'stalled']);
});

test('a slow replay is given time, and one that is over is no stall', () => {
  const watch = new FeedWatch(true);
  watch.sawPicture(0, 1, 0);
  watch.sawPicture(1, 2, 5000);
  expect([watch.state(9900), watch.state(20_000)]).toEqual(['ok', 'stalled']);
  watch.end();
  expect(watch.state(20_000)).toBe('ended');
});
