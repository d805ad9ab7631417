import { isMap, isNode, isScalar, isSeq, Lexer, LineCounter, parseDocument, Parser, visit } from 'yaml';
import type { Document, Pair, YAMLError, YAMLMap } from 'yaml';
import { InputError } from '../input-error.ts';
import { quoted, sentence } from '../text/escape.ts';

export type KeyPath = readonly PropertyKey[];

const SYNTAX_ADVICE: Partial<Record<YAMLError['code'], string>> = {
  TAB_AS_INDENT: 'YAML cannot be indented with tabs. Use spaces',
  BAD_INDENT: 'the indentation is uneven, or a bracket above is not closed. Line up keys that belong together',
  BLOCK_AS_IMPLICIT_KEY: 'a value holds ": ", or a line is indented too far. Put such a value in quotes',
  MULTILINE_IMPLICIT_KEY: 'a key lacks its colon and space. Write key: value',
  MULTIPLE_DOCS: 'a second YAML document starts here. Keep one site in a file',
};

/** Limit: room for thousands of receivers. A larger file is something else, such as a recording. */
const MOST_CHARACTERS = 1_000_000;
/** Limit: a site file has five levels. Thousands would overflow the parser's stack. */
const MOST_DEPTH = 32;

function refuseOutsize(text: string, file: string): void {
  if (text.length > MOST_CHARACTERS)
    throw new InputError(`${file}: at over 1 MB this is no site file. Check the path.`);
  const lines = new LineCounter();
  const parser = new Parser(lines.addNewLine);
  for (const token of new Lexer().lex(text)) {
    Array.from(parser.next(token));
    if (parser.stack.length <= MOST_DEPTH) continue;
    throw new InputError(
      `${file}:${lines.lineStarts.length + 1}: this is nested too deeply. Close the brackets above.`,
    );
  }
}

function keyOf({ key }: Pair): string {
  return isScalar(key) ? String(key.value) : '';
}

/** Between braces, YAML reads `lat: 41,297` as `lat: 41` and a key `297` with no value. This joins them again. */
function joinDecimalCommas(map: YAMLMap): void {
  map.items = map.items.filter(({ key, value }, i, items) => {
    const before = items[i - 1]?.value;
    if (value !== null || !isScalar(key) || !isScalar(before) || key.range?.[0] !== (before.range?.[1] ?? NaN) + 1) {
      return true;
    }
    if (!/\d$/.test(String(before.value)) || !/^\d/.test(String(key.value))) return true;
    before.value = `${before.value},${key.value}`;
    return false;
  });
}

function isBlank(value: unknown): boolean {
  return value === null || (isScalar(value) && value.type === 'PLAIN' && /^(|~|null)$/.test(String(value.value)));
}

/** A YAML file as maps, lists and the text of each scalar, which remembers the line of every key. */
export class YamlSource {
  readonly file: string;
  /** Blank values are null. */
  readonly data: unknown;
  readonly #lines = new LineCounter();
  readonly #document: Document;

  constructor(text: string, file: string) {
    this.file = file;
    refuseOutsize(text, file);
    // Text copied from a web page or a PDF has no-break spaces, which YAML takes for letters.
    this.#document = parseDocument(text.replaceAll('\u00a0', ' '), {
      schema: 'failsafe',
      merge: true,
      uniqueKeys: false,
      stringKeys: true,
      prettyErrors: false,
      logLevel: 'error',
      lineCounter: this.#lines,
    });
    const [error] = this.#document.errors;
    if (error) {
      const cause = SYNTAX_ADVICE[error.code] ?? `this is not valid YAML: ${error.message.slice(0, 200)}`;
      throw new InputError(`${file}:${this.#lines.linePos(error.pos[0]).line}: ${cause}.`);
    }
    visit(this.#document, { Map: (_, map) => this.#tidy(map) });
    try {
      this.data = this.#document.toJS();
    } catch (failure) {
      throw new InputError(`${file}: this is not valid YAML: ${(failure as Error).message}.`);
    }
  }

  /** `site.yaml:7: receivers[R02].lat: …`, at the line of the deepest key that exists. */
  say(path: KeyPath, problem: string): string {
    let node: unknown = this.#document.contents;
    let line = this.#lineOf(node);
    let name = '';
    for (const step of path) {
      if (typeof step === 'number') {
        node = isSeq(node) ? node.items[step] : undefined;
        const id = isMap(node) ? (node.get('id') ?? node.get('address') ?? node.get('name')) : undefined;
        name += `[${typeof id === 'string' && /^[\w .-]{1,30}$/.test(id) ? id : `#${step + 1}`}]`;
        line = this.#lineOf(node) ?? line;
      } else {
        const pair: Pair | undefined = isMap(node) ? node.items.find((item) => keyOf(item) === step) : undefined;
        name += `${name && '.'}${/^[\w-]{1,40}$/.test(String(step)) ? String(step) : quoted(String(step))}`;
        line = this.#lineOf(pair?.key) ?? line;
        node = pair?.value;
      }
    }
    return `${this.file}:${line ?? 1}: ${name && `${name}: `}${sentence(problem)}`;
  }

  #lineOf(node: unknown): number | undefined {
    return isNode(node) && node.range ? this.#lines.linePos(node.range[0]).line : undefined;
  }

  #tidy(map: YAMLMap): void {
    if (map.flow) joinDecimalCommas(map);
    const seen = new Map<string, Pair>();
    for (const pair of map.items) {
      const key = keyOf(pair);
      const first = seen.get(key);
      if (first) {
        const problem = `${quoted(key)} is given twice, first on line ${this.#lineOf(first.key)}. Keep one`;
        throw new InputError(`${this.file}:${this.#lineOf(pair.key)}: ${problem}.`);
      }
      seen.set(key, pair);
      if (isBlank(pair.value)) pair.value = null;
    }
  }
}
