import { expect, test } from 'vitest';
import { StampOrder } from './stamp-order.ts';

/** Takes pairs of receiver and timestamp. */
function order(receptions: number[][]) {
  const released: number[] = [];
  let dropped = 0;
  const stampOrder = new StampOrder(
    3,
    (_, count = 1) => (dropped += count),
    (_, timeS) => released.push(timeS),
  );
  for (const [receiver, sec] of receptions) stampOrder.add({ rx: '', sec, ns: 0, hex: '' }, receiver);
  const beforeEnd = { released: [...released], dropped };
  stampOrder.flush();
  return { released, dropped, beforeEnd };
}
const from = (receiver: number, ...stampsS: number[]) => stampsS.map((stampS) => [receiver, stampS]);

test('receptions are released in order of time, as far as two receivers have reached', () => {
  const { released, beforeEnd } = order([...from(0, 1, 3, 5), ...from(1, 2, 4)]);
  expect(beforeEnd.released).toEqual([1, 2, 3, 4]);
  expect(released).toEqual([1, 2, 3, 4, 5]);
});

test("one receiver's wild timestamp does not move the time, and is counted", () => {
  expect(order([...from(0, 1, 9e6), ...from(1, 2, 3)])).toMatchObject({ released: [1, 2, 3], dropped: 1 });
});

test('a recording of one receiver is released at its end, and bounded until then', () => {
  expect(order(from(0, 1, 500)).released).toEqual([1, 500]);
  expect(order(Array.from({ length: 100_010 }, (_, i) => [0, i])).beforeEnd.dropped).toBe(10);
});
