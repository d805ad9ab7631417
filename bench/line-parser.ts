// Whether the recording's own line reader earns its place beside JSON.parse.
import { RecordingParser } from '../packages/ingest/src/recording/parser.ts';
import { formatItems } from '../packages/ingest/src/recording/writer.ts';
import { demoSite, simulate } from '../packages/lab/src/index.ts';
import { amount, figure, sized } from './figures.ts';

const site = demoSite();
const texts = [...simulate(site, { durationS: sized(60, 10) })].map(({ receptions }) => formatItems(receptions));

function nsPerLine(chunks: Buffer[]): number {
  const rounds = Array.from({ length: 3 }, () => {
    const parser = new RecordingParser(site.receivers, ({ detail }) => console.error(detail));
    const before = process.cpuUsage();
    for (const chunk of chunks) parser.push(chunk);
    const { user, system } = process.cpuUsage(before);
    return (1000 * (user + system)) / parser.lines;
  });
  return Math.min(...rounds);
}

// A space after the brace leaves a line to JSON.parse.
const [own, json] = ['{', '{ '].map((brace) =>
  nsPerLine(texts.map((text) => Buffer.from(text.replaceAll('{', brace)))),
);
figure('A line of a recording, read and checked', amount(own, 'ns'), `with JSON.parse ${amount(json, 'ns')}`);
