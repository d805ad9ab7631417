import { setImmediate as nextTurn } from 'node:timers/promises';
import { describe, expect, test, vi } from 'vitest';
import { parseSource } from '../feed/source.ts';
import { LiveIq } from './live-iq.ts';
import { RtlTcpClient } from './rtl-tcp.ts';
import { SampleFlow } from './sample-flow.ts';

const silence = (bytes: number) => Buffer.alloc(bytes, 127);

describe('against the host clock', () => {
  /** Reads every 50 ms for a minute, and a review every 5 s. */
  function follow(
    samplesAt: (hostS: number) => number,
    hasFrames: boolean,
    delayAt = (read: number) => (read % 7) / 20,
  ) {
    const flow = new SampleFlow(2.4e6);
    const problems = new Set<string | undefined>();
    for (let read = 1; read <= 1200; read++) {
      flow.add(2 * (samplesAt(read / 20) - samplesAt((read - 1) / 20)), read / 20 + delayAt(read));
      if (read % 100 === 0) problems.add(flow.review(hasFrames));
    }
    return { lostS: flow.lostSamples / 2.4e6, problems: [...problems].join('') };
  }

  test('a crystal 150 ppm off and a jittery link are no fault', () => {
    expect(follow((s) => 2.4e6 * (1 - 150e-6) * s, false)).toEqual({ lostS: 0, problems: '' });
  });

  test("rtl_sdr's own default rate is named", () => {
    expect(follow((s) => 2.048e6 * s, false).problems).toMatch(/about 2.05 MS\/s, not 2.4 MS\/s/);
  });

  test('a loss is counted, and is a problem only when it keeps happening', () => {
    expect(follow((s) => 2.4e6 * (s > 22 ? s - 0.04 : s), true)).toEqual({ lostS: expect.closeTo(0.04), problems: '' });
    expect(follow((s) => 2.4e6 * (s - 0.04 * Math.floor(s / 9)), true).problems).toMatch(
      /keep being lost.*power supply/,
    );
  });

  test('samples that were only late are not lost', () => {
    const held = (read: number) => (read > 300 && read <= 500 ? 0.3 : 0);
    expect(follow((s) => 2.4e6 * s, true, held)).toEqual({ lostS: 0, problems: '' });
  });
});

describe('a reader', () => {
  function started() {
    const [clock, stream] = [{ s: 0 }, { pause: vi.fn(), resume: vi.fn() }];
    const reader = new LiveIq('R1', 2.4e6, vi.fn(), () => clock.s);
    reader.begin(stream);
    return { clock, stream, reader };
  }

  test('that falls behind skips the oldest samples, says why, and never pauses the dongle', async () => {
    const { clock, stream, reader } = started();
    for (; clock.s < 2; clock.s += 0.25) reader.push(silence(1.2e6));
    await nextTurn();
    reader.end();
    reader.review();
    const { problems, counts } = reader.report();
    expect(counts).toMatchObject({ skippedSamples: 3.6e6, samples: 1.2e6 });
    expect(problems).toEqual([expect.stringMatching(/too slow.*75%/)]);
    expect(stream.pause).not.toHaveBeenCalled();
  });

  test('makes a file that is piped in wait, and loses none of it', () => {
    const { clock, stream, reader } = started();
    reader.push(silence(9.6e6));
    clock.s = 0.6;
    reader.end();
    expect(stream.pause).toHaveBeenCalled();
    expect(reader.report().counts).toMatchObject({ skippedSamples: 0, samples: 4.8e6 });
  });

  test.each([
    ['signed samples', Buffer.from([1, 254, 253, 2, 0, 255]), /no I\/Q in unsigned bytes/],
    ['text', Buffer.from('*8d4840d6202cc371c32ce0576098;\n'), /no I\/Q in unsigned bytes/],
    ['no noise', Buffer.from([127, 128, 128]), /Raise the gain/],
    ['much noise', Buffer.from([112, 142, 141, 113, 140]), /Lower the gain/],
  ])('names %s', (_, pattern, words) => {
    const { reader } = started();
    reader.push(Buffer.alloc(100_000, pattern));
    reader.end();
    reader.review();
    const { problems, radio } = reader.report();
    expect(problems[0] ?? radio?.gainAdvice).toMatch(words);
  });
});

describe('rtl_tcp', () => {
  function connected(url: string) {
    const { dongle } = parseSource(url);
    const client = new RtlTcpClient(dongle!, new LiveIq('R1', dongle!.sampleRate, vi.fn()));
    const sent: string[] = [];
    const socket = {
      setTimeout: () => socket,
      write: (bytes: Buffer) => sent.push(...bytes.toString('hex').match(/.{10}/g)!),
    };
    client.begin(socket as never);
    return { client, sent };
  }

  test.each([
    ['', ['0200249f00', '0140f81480', '0800000000', '0300000001', '0400000192']],
    [
      '?gain=20.7&bias-tee=on&sample-rate=2M',
      ['02001e8480', '0140f81480', '0800000000', '0300000001', '04000000cf', '0e00000001'],
    ],
  ])('is set up by rtltcp://pi:1234%s, however its header is cut', (query, commands) => {
    const { client, sent } = connected(`rtltcp://pi:1234${query}`);
    for (const byte of Buffer.from('RTL0\0\0\0\x05\0\0\0\x1d')) client.push(Buffer.of(byte));
    expect(sent).toEqual(commands);
  });

  test('is told from another service, which gets no commands, and from one that has another client', () => {
    const [other, busy] = [connected('rtltcp://pi:30005'), connected('rtltcp://pi:1234')];
    other.client.push(Buffer.from('MSG,3,1'));
    expect([other.sent, other.client.report().problems]).toEqual([
      [],
      [expect.stringContaining('not that of rtl_tcp')],
    ]);
    for (let i = 0; i < 2; i++) busy.client.review();
    expect(busy.client.report()).toMatchObject({ connected: false, problems: [expect.stringContaining('one client')] });
  });

  test.each([
    ['rtltcp://pi', /host:port/],
    ['rtltcp://pi:1234?gain=auto', /automatic gain/],
    ['rtltcp://pi:1234?gain=402', /0 to 50 dB/],
    ['rtltcp://pi:1234?bias-tee', /bias-tee=on/],
    ['rtltcp://pi:1234?sample-rate=2.4', /2400000 is best/],
    ['tcp://pi:30005?gain=20', /"gain" is no setting of tcp:/],
  ])('%s is refused', (url, words) => expect(() => parseSource(url)).toThrow(words));
});
