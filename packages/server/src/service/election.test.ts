import fc from 'fast-check';
import { expect, test } from 'vitest';
import { BEAT_S, Election } from './election.ts';

const STEP_S = 0.05;

/** Servers on one broker. One that is `cut` neither sends nor hears; one that is `frozen` does nothing at all. */
function cluster(...ids: string[]) {
  let step = 0;
  const servers = ids.map((id) => ({ id, election: new Election(id, 0, 'listening'), state: 'up' }));
  const active = () => servers.filter((s) => s.state !== 'frozen' && s.election.role === 'active').map(({ id }) => id);
  const run = (seconds: number) => {
    for (const end = step + seconds / STEP_S; step < end; step++) {
      const now = step * STEP_S;
      const awake = servers.filter(({ state }) => state !== 'frozen');
      const up = servers.filter(({ state }) => state === 'up');
      for (const { election, state } of awake) election.update(now, state === 'up');
      expect(active().length).toBeLessThanOrEqual(1);
      for (const { id, election } of up.filter((_, i) => (step + i) % (BEAT_S / STEP_S) === 0)) {
        for (const hearer of up) hearer.election.hear({ id, role: election.role, sentAt: now }, now);
      }
    }
    return active();
  };
  return { servers, run };
}

test.for(['cut', 'frozen'])('when the active server is %s the standby takes over, and stays', (state) => {
  const { servers, run } = cluster('a', 'b');
  expect(run(2)).toEqual(['a']);
  servers[0].state = state;
  expect(run(3.25)).toEqual(['b']);
  servers[0].state = 'up';
  expect(run(10)).toEqual(['b']);
});

test('a server alone stays active without its broker', () => {
  const { servers, run } = cluster('a');
  run(2);
  servers[0].state = 'cut';
  expect(run(60)).toEqual(['a']);
});

test('a server that is never echoed runs as if alone', () => {
  const election = new Election('a', 0, 'listening');
  for (let now = 0; now < 2; now += BEAT_S) election.update(now, true);
  expect(election.role).toBe('active');
});

test('of two active servers that come to hear each other, one gives way', () => {
  const roles = ['a', 'c'].map((id) => {
    const election = new Election(id, 0, 'active');
    election.hear({ id: 'b', role: 'active', sentAt: 0 }, 0);
    election.update(0, true);
    return election.role;
  });
  expect(roles).toEqual(['active', 'standby']);
});

test('whatever befalls two standbys, the active server stays the only one', () => {
  const mishap = fc.tuple(
    fc.constantFrom(0, 1),
    fc.constantFrom('up', 'cut', 'frozen'),
    fc.integer({ min: 1, max: 80 }),
  );
  fc.assert(
    fc.property(fc.array(mishap, { maxLength: 12 }), (mishaps) => {
      const { servers, run } = cluster('a', 'b', 'c');
      servers[0].state = servers[1].state = 'frozen';
      run(2);
      for (const [index, state, steps] of mishaps) {
        servers[index].state = state;
        expect(run(steps * STEP_S)).toEqual(['c']);
      }
    }),
    { seed: 1, numRuns: 50 },
  );
});
