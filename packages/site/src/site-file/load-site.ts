import { dirname, isAbsolute, join, resolve } from 'node:path';
import { LocalFrame } from '../geodesy.ts';
import { InputError } from '../input-error.ts';
import { emptyLayout, type Layout } from '../layout/layout.ts';
import { readLayout } from '../layout/read-layout.ts';
import { designatorOf } from '../layout/runways.ts';
import { quoted } from '../text/escape.ts';
import { readText, type Warn } from '../text/files.ts';
import { nearestWord } from '../text/nearest-word.ts';
import { DEFAULT_SIGMA_NS, PULSES_SIGMA_NS } from './defaults.ts';
import { doubtsAbout, type GeoidModel } from './doubts.ts';
import type { SiteFile } from './schema.ts';
import type { Receiver, Site } from './site.ts';
import { refuse, validate, type Problem } from './validate.ts';
import { address } from './values.ts';
import { YamlSource } from './yaml-source.ts';

export interface LoadSiteOptions {
  /** The solver's estimators. Without them `method` is not checked. */
  methods?: readonly string[];
  /** Lets heights be checked in a file without `geoidM`, and that key itself. */
  geoidModel?: GeoidModel;
  /** Called for what is valid but cannot work, such as a receiver on another continent. By default a warning. */
  onSerious?: Warn;
}

function repeats<Key extends string>(list: string, key: Key, items: Record<Key, string>[]): Problem[] {
  const values = items.map((item) => item[key]);
  return values.flatMap((value, i) => {
    const first = values.indexOf(value);
    const text = `duplicate ${key}: ${quoted(value)} is also that of entry ${first + 1}. Give each its own`;
    return first < i ? [{ path: [list, i, key], text }] : [];
  });
}

function sourceProblems({ receivers }: SiteFile): Problem[] {
  return receivers.flatMap(({ source, clock }, i): Problem[] => {
    if (source === undefined) return [];
    const path = ['receivers', i, 'source'];
    const first = receivers.find((other) => other.source === source);
    if (!URL.canParse(source)) return [{ path, text: `${quoted(source)} has an impossible host or port` }];
    if (first !== receivers[i]) return [{ path, text: `is also the source of ${first?.id}. Give each its own` }];
    const text = 'is gps, but a dongle’s only clock is its count of samples. Write clock: free';
    return source.startsWith('rtltcp') && clock === 'gps' ? [{ path: ['receivers', i, 'clock'], text }] : [];
  });
}

function receiverOf(given: SiteFile['receivers'][number]): Receiver {
  const timing = given.timing ?? (given.source?.startsWith('rtltcp') ? 'pulses' : undefined);
  const sigmaNs = given.sigmaNs ?? (timing === 'pulses' ? PULSES_SIGMA_NS : DEFAULT_SIGMA_NS[given.clock]);
  return { ...given, sigmaNs, ...(timing && { timing }) };
}

function methodProblems({ method }: SiteFile, methods?: readonly string[]): Problem[] {
  if (!methods || methods.includes(method)) return [];
  const meant = nearestWord(method, methods);
  const advice = `${meant ? `Did you mean ${meant}? ` : ''}Write one of ${methods.join(', ')}`;
  return [{ path: ['method'], text: `${quoted(method)} is not an estimator. ${advice}` }];
}

function safetyNetProblems({ safetyNet: { infoS, alarmS } }: SiteFile): Problem[] {
  const text = `is ${infoS}, so information would follow the alarm. Set infoS to at least alarmS, ${alarmS}`;
  return infoS < alarmS ? [{ path: ['safetyNet', 'infoS'], text }] : [];
}

function vehiclesOf(file: SiteFile, problems: Problem[]): Site['vehicles'] {
  const vehicles: Site['vehicles'] = {};
  for (const [written, name] of Object.entries(file.vehicles)) {
    const path = ['vehicles', written];
    const { data, error } = address().safeParse(written);
    if (error) problems.push({ path, text: error.issues[0].message });
    else if (data in vehicles) problems.push({ path, text: 'this address is named twice. Keep one' });
    else vehicles[data] = name;
  }
  return vehicles;
}

function closedRunwaysOf(file: SiteFile, { runways }: Layout, problems: Problem[]): string[] {
  const names = file.closedRunways.flatMap((written, i) => {
    const designators = written.split(/[/-]/).map(designatorOf);
    const runway =
      runways.find(({ name }) => name === written) ??
      runways.find(({ ends }) => designators.every((wanted) => ends.some((end) => end.designator === wanted)));
    if (runway) return [runway.name];
    const advice =
      runways.length > 0 ? `Write one of ${runways.map(({ name }) => name).join(', ')}` : 'Give a layout with runways';
    problems.push({ path: ['closedRunways', i], text: `the layout has no runway ${quoted(written)}. ${advice}` });
    return [];
  });
  return [...new Set(names)];
}

function runwaysInUseOf(file: SiteFile, { runways }: Layout, problems: Problem[]): string[] {
  const known = runways.flatMap(({ ends }) => ends.map(({ designator }) => designator));
  const designators = file.runwaysInUse.flatMap((written, i) => {
    const designator = known.find((one) => one === written || one === designatorOf(written));
    if (designator) return [designator];
    const advice = known.length > 0 ? `Write one of ${known.join(', ')}` : 'Give a layout with runways';
    problems.push({ path: ['runwaysInUse', i], text: `the layout has no runway end ${quoted(written)}. ${advice}` });
    return [];
  });
  return [...new Set(designators)];
}

/** A site file written on Windows may be used elsewhere. */
function besideSite(sitePath: string, written: string): string {
  return isAbsolute(written) ? written : join(dirname(sitePath), written.replaceAll('\\', '/'));
}

function layoutOf({ layout, origin }: SiteFile, source: YamlSource, onWarning: Warn): Layout {
  if (layout === undefined) return emptyLayout();

  try {
    return readLayout(besideSite(source.file, layout), origin, onWarning);
  } catch (error) {
    throw error instanceof InputError ? refuse(source, [{ path: ['layout'], text: error.message }]) : error;
  }
}

/** As loadSite, from the file's text. */
export function parseSite(text: string, path: string, onWarning: Warn, options: LoadSiteOptions = {}): Site {
  const { methods, geoidModel, onSerious = onWarning } = options;
  const source = new YamlSource(text, path);
  const file = validate(source, onWarning);
  const problems = [
    ...repeats('receivers', 'id', file.receivers),
    ...repeats('references', 'address', file.references),
    ...repeats('restrictedAreas', 'name', file.restrictedAreas),
    ...sourceProblems(file),
    ...methodProblems(file, methods),
    ...safetyNetProblems(file),
  ];
  const layout = layoutOf(file, source, onWarning);
  const frame = new LocalFrame(file.origin);
  const folder = file.outputs.readsb?.folder;
  const site: Site = {
    ...file,
    name: file.name ?? file.id,
    layout,
    receivers: file.receivers.map(receiverOf),
    vehicles: vehiclesOf(file, problems),
    closedRunways: closedRunwaysOf(file, layout, problems),
    runwaysInUse: runwaysInUseOf(file, layout, problems),
    restrictedAreas: file.restrictedAreas.map((area) => ({
      ...area,
      polygon: [area.polygon.map((corner) => frame.toPlane(corner))],
    })),
    outputs: { ...file.outputs, ...(folder && { readsb: { folder: resolve(dirname(path), folder) } }) },
  };
  if (problems.length > 0) throw refuse(source, problems);
  for (const doubt of doubtsAbout(site, geoidModel)) {
    (doubt.serious ? onSerious : onWarning)(source.say(doubt.path, doubt.text));
  }
  return site;
}

/** Reads a site file and its layout. Mistakes throw an InputError that lists each with its line, key and remedy. */
export function loadSite(path: string, onWarning: Warn = console.warn, options: LoadSiteOptions = {}): Site {
  return parseSite(readText(path), path, onWarning, options);
}

/** The layout that a valid site file names. It is an input too, which no output may overwrite. */
export function layoutPathOf(sitePath: string): string | undefined {
  const { layout } = validate(new YamlSource(readText(sitePath), sitePath), () => {});
  return layout && besideSite(sitePath, layout);
}
