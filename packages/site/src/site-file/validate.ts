import { stringify } from 'yaml';
import type * as z from 'zod';
import { InputError } from '../input-error.ts';
import { isRecord } from '../layout/feature.ts';
import { quoted } from '../text/escape.ts';
import type { Warn } from '../text/files.ts';
import { bareName, nearestWord } from '../text/nearest-word.ts';
import { siteFileSchema, siteJsonSchema, type JsonSchema, type SiteFile } from './schema.ts';
import type { KeyPath, YamlSource } from './yaml-source.ts';

export interface Problem {
  path: KeyPath;
  text: string;
}

/** Limit: one mistake repeated down a list of receivers should not fill the screen. */
const MOST_PROBLEMS = 10;

/** What other programs call our keys. */
const OTHER_NAMES: Record<string, string[]> = {
  lon: ['lng'],
  heightM: ['alt', 'altM', 'altitude', 'altitudeM', 'altFt', 'elevation', 'elevationM', 'elevationFt', 'elev', 'ele'],
  address: ['icao', 'icao24', 'hex'],
  receivers: ['sensors', 'stations'],
  polygon: ['corners', 'points'],
};

export function refuse(source: YamlSource, problems: Problem[]): InputError {
  const lines = problems.slice(0, MOST_PROBLEMS).map(({ path, text }) => source.say(path, text));
  if (problems.length > MOST_PROBLEMS) lines.push(`and ${problems.length - MOST_PROBLEMS} more.`);
  return new InputError(lines.join('\n'));
}

function childOf(schema: JsonSchema | undefined, step: PropertyKey): JsonSchema | undefined {
  const { properties = {}, items, additionalProperties } = schema ?? {};
  const named = Object.hasOwn(properties, step) ? properties[String(step)] : additionalProperties;
  const child = typeof step === 'number' ? items : named;
  return isRecord(child) ? child : undefined;
}

function intendedKey(key: string, known: string[]): string | undefined {
  const renamed = known.find((name) => OTHER_NAMES[name]?.some((other) => bareName(other) === bareName(key)));
  return renamed ?? nearestWord(key, known);
}

/** For a key that is indented one level too little, or belongs at the top. Anything may be given an id or a name. */
function misplacement(key: string, { properties = {} }: JsonSchema): string | undefined {
  if (key === 'id' || key === 'name') return undefined;
  if (Object.hasOwn(siteFileSchema.shape, key)) return 'belongs at the top level. Remove its indentation';
  for (const [name, child] of Object.entries(properties)) {
    const section = isRecord(child) ? (childOf(child, 0) ?? child) : {};
    if (Object.hasOwn(section.properties ?? {}, key))
      return `belongs ${section === child ? 'under' : 'in each entry of'} ${name}`;
  }
  return undefined;
}

/** Sorts keys that the schema lacks: a likely slip is a mistake, and anything else is passed over with a warning. */
class KeySieve {
  readonly mistakes: Problem[] = [];
  readonly strangers: Problem[] = [];
  /** The keys that the mistakes were meant to be, which need not be called missing as well. */
  readonly intended = new Set<string>();

  /** The value without its unknown keys and blank values. */
  sift(value: unknown, schema: JsonSchema | undefined, path: KeyPath): unknown {
    if (!schema) return value;
    if (Array.isArray(value)) return value.map((item, i) => this.sift(item, childOf(schema, i), [...path, i]));
    if (!isRecord(value) || !schema.properties) return value;
    const kept: Record<string, unknown> = {};
    for (const [key, item] of Object.entries(value)) {
      const child = childOf(schema, key);
      if (!child) this.#unknown(key, value, schema, path);
      else if (item !== null) kept[key] = this.sift(item, child, [...path, key]);
      else if ([child.type].flat().join() === 'object,boolean') kept[key] = {};
    }
    return kept;
  }

  #unknown(key: string, section: Record<string, unknown>, schema: JsonSchema, parent: KeyPath): void {
    const path = [...parent, key];
    const known = Object.keys(schema.properties ?? {});
    const joined = /^(\w+)[:=]\s*(.+)$/.exec(key);
    const missing = known.filter((name) => !Object.hasOwn(section, name));
    const meant = intendedKey(joined?.[1] ?? key, missing);
    if (meant) this.intended.add([...parent, meant].join());
    const text = [
      meant && joined && `write a colon and a space: ${meant}: ${joined[2]}`,
      meant && `unknown key. Did you mean ${meant}?`,
      misplacement(key, schema),
      section[key] === null && /^\d/.test(key) && 'a comma has split a value. Write numbers with a decimal point',
    ].find(Boolean);
    if (text) this.mistakes.push({ path, text });
    else this.strangers.push({ path, text: `unknown key, ignored. The keys here are ${known.join(', ')}` });
  }
}

const KINDS: Record<string, string> = {
  object: 'keys and values',
  record: 'keys and values',
  array: 'a list',
  boolean: 'true or false',
  int: 'a whole number',
  number: 'a number',
  string: 'one value',
};

function causeOf(issue: z.core.$ZodIssue, schema?: JsonSchema): string {
  const range = `${schema?.minimum} to ${schema?.maximum}`;
  if (issue.input === undefined && issue.code !== 'custom') return 'is missing';
  switch (issue.code) {
    case 'invalid_type':
      return `should be ${KINDS[issue.expected] ?? issue.expected}`;
    case 'invalid_value':
      return `${typeof issue.input === 'string' ? `${quoted(issue.input)} ` : ''}should be ${issue.values.join(' or ')}`;
    case 'too_small':
    case 'too_big':
      return issue.origin === 'array' ? `needs at least ${schema?.minItems}` : `${issue.input} is outside ${range}`;
    default:
      return issue.message;
  }
}

function explain(issue: z.core.$ZodIssue, root: JsonSchema): Problem {
  const { path } = issue;
  const schema = path.reduce<JsonSchema | undefined>(childOf, root);
  const cause = causeOf(issue, schema);
  const example = schema?.examples?.[0];
  if (example === undefined || /\. |\?$/.test(cause)) return { path, text: cause };
  const written = stringify(example, { collectionStyle: 'flow', lineWidth: 0 }).trim();
  return { path, text: `${cause}. ${schema?.description} Write, for example, ${String(path.at(-1))}: ${written}` };
}

/** The file's keys, checked one by one and with their defaults. */
export function validate(source: YamlSource, onWarning: Warn): SiteFile {
  if (!isRecord(source.data)) {
    throw refuse(source, [
      { path: [], text: 'this is no site file, which has id, origin and receivers. See mlat init' },
    ]);
  }
  const root = siteJsonSchema();
  const sieve = new KeySieve();
  const result = siteFileSchema.safeParse(sieve.sift(source.data, root, []), { reportInput: true });
  for (const { path, text } of sieve.strangers) onWarning(source.say(path, text));
  const issues = (result.error?.issues ?? []).filter(({ path }) => !sieve.intended.has(path.join()));
  const problems = [...sieve.mistakes, ...issues.map((issue) => explain(issue, root))];
  if (!result.success || problems.length > 0) throw refuse(source, problems);
  return result.data;
}
