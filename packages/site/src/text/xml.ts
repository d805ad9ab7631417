import { parseXml, XmlElement, XmlError } from '@rgrove/parse-xml';
import { InputError } from '../input-error.ts';
import { readArchive } from './archive.ts';
import { quoted } from './escape.ts';
import { readText, startOf } from './files.ts';
import type { Reading } from './numbers.ts';

/** Without its namespace prefix. */
export function nameOf(element: XmlElement): string {
  return element.name.replace(/^.*:/, '');
}

export function childrenOf(parent: XmlElement, ...names: string[]): XmlElement[] {
  return parent.children.filter(
    (child): child is XmlElement => child instanceof XmlElement && names.includes(nameOf(child)),
  );
}

export function textIn(parent: XmlElement, name: string): string | undefined {
  return childrenOf(parent, name)[0]?.text.trim();
}

/** At any depth, in the document's order. */
export function descendantsOf(parent: XmlElement, name: string): XmlElement[] {
  return parent.children.flatMap((child) => {
    if (!(child instanceof XmlElement)) return [];
    return nameOf(child) === name ? child : descendantsOf(child, name);
  });
}

/** A parsed document, whose refusals name the file and the line. */
export class XmlFile {
  readonly root: XmlElement;
  readonly path: string;
  readonly text: string;
  readonly #skipped: number;

  constructor(text: string, path: string) {
    this.path = path;
    this.text = text;
    const trimmed = text.trimStart();
    this.#skipped = text.length - trimmed.length;
    try {
      this.root = parseXml(trimmed, { includeOffsets: true }).root as XmlElement;
    } catch (error) {
      const line = error instanceof XmlError ? `:${error.line}` : '';
      throw new InputError(`${path}${line}: the XML is broken or cut off. Download or export it again.`);
    }
  }

  error(element: XmlElement, problem: string): InputError {
    const line = this.text.slice(0, element.start + this.#skipped).split('\n').length;
    return new InputError(`${this.path}:${line}: ${problem}.`);
  }

  /** `what` is such as "the track point's time". */
  read(element: XmlElement, what: string, text: string | undefined, reader: (text: string) => Reading): number {
    const reading = reader(text?.trim() ?? '');
    if ('value' in reading) return reading.value;
    const problem = text ? `${quoted(text)} ${reading.problem}` : 'is missing. Export the file with it';
    throw this.error(element, `${what} ${problem}`);
  }
}

/** An XML or KMZ file. Undefined for any other. */
export async function readXml(path: string): Promise<XmlFile | undefined> {
  const archive = await readArchive(path);
  if (archive) return 'kml' in archive ? new XmlFile(archive.kml, path) : undefined;
  return /^\s*</.test(await startOf(path)) ? new XmlFile(readText(path), path) : undefined;
}
