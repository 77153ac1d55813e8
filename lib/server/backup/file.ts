// A backup is gzipped JSON lines: a header; for each table, its name and columns and then a list of values per row; and
// last a checksum of all that came before. Values are in PostgreSQL's text form, which every version of it reads.
import { createHash, randomUUID } from 'node:crypto';
import { createReadStream, createWriteStream } from 'node:fs';
import { open, rename, rm } from 'node:fs/promises';
import { dirname } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { createGunzip, createGzip } from 'node:zlib';
import { z } from 'zod';

const FORMAT = 1;
const OPENING = '{"lightkeeper":"backup",';
const BATCH_SIZE = 2_000_000;

const header = z.object({
  createdAt: z.iso.datetime(),
  migrations: z.array(z.object({ name: z.string(), checksum: z.string() })).min(1),
});
const heading = z.object({ table: z.string(), columns: z.array(z.string()) });

export type Header = z.output<typeof header>;
export type Heading = z.output<typeof heading>;

/** Each of `rows` is a JSON list of values, in the order of the last heading's columns. */
export type Part = Header | Heading | { rows: string[] };

const notBackup = () => new Error('It is not a Lightkeeper backup.');
const damaged = (how: string) => new Error(`It is damaged: ${how}.`);

async function* textOf(parts: AsyncIterable<Part>) {
  const hash = createHash('sha256');
  for await (const part of parts) {
    const opening = 'migrations' in part && { lightkeeper: 'backup', format: FORMAT };
    const text = `${'rows' in part ? part.rows.join('\n') : JSON.stringify({ ...opening, ...part })}\n`;
    hash.update(text);
    yield text;
  }
  yield `${JSON.stringify({ sha256: hash.digest('hex') })}\n`;
}

/** Only its owner can read the file, and it gets its name once it is whole and on disk. */
export async function writeBackup(file: string, parts: AsyncIterable<Part>): Promise<void> {
  const draft = `${file}.${randomUUID()}.partial`;
  try {
    await pipeline(textOf(parts), createGzip(), createWriteStream(draft, { flags: 'wx', mode: 0o600, flush: true }));
    await rename(draft, file);
  } finally {
    await rm(draft, { force: true });
  }
  // So that the name outlives a power cut too. Not every system can do this.
  await open(dirname(file))
    .then((folder) => folder.sync().finally(() => folder.close()))
    .catch(() => {});
}

async function* linesOf(file: string): AsyncGenerator<string[]> {
  const text = createGunzip({ chunkSize: 2 ** 18 }).setEncoding('utf8');
  // Its failure also reaches the loop below.
  pipeline(createReadStream(file), text).catch(() => {});
  let [rest, opened] = ['', false];
  try {
    for await (const chunk of text as AsyncIterable<string>) {
      if (!opened && !chunk.startsWith(OPENING)) throw notBackup();
      opened = true;
      const lines = chunk.split('\n');
      lines[0] = rest + lines[0];
      rest = lines.pop() ?? '';
      yield lines;
    }
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (!code?.startsWith('Z_')) throw error;
    if (!opened && message === 'incorrect header check') throw notBackup();
    throw damaged(code === 'Z_BUF_ERROR' ? 'it is cut short' : 'it cannot be unpacked');
  }
  if (rest) throw damaged('it is cut short');
}

function parsed<Shape>(shape: z.ZodType<Shape>, line: string, number: number): Shape {
  try {
    return shape.parse(JSON.parse(line));
  } catch {
    throw damaged(`line ${number} cannot be read`);
  }
}

function headerIn(line: string): Header {
  const { format } = parsed(z.object({ format: z.int() }), line, 1);
  if (format > FORMAT) throw new Error(`It is from a newer Lightkeeper: its format is ${format}. Use that version.`);
  return parsed(header, line, 1);
}

/** Nothing that it yields is proved until it ends without an error. */
export async function* readBackup(file: string): AsyncGenerator<Part> {
  const hash = createHash('sha256');
  let rows: string[] = [];
  let [number, size, ended] = [0, 0, false];
  for await (const lines of linesOf(file)) {
    for (const line of lines) {
      number += 1;
      if (ended) throw damaged('it goes on past its end');
      const isRow = line[0] === '[';
      if (rows.length > 0 && (!isRow || size > BATCH_SIZE)) {
        yield { rows };
        [rows, size] = [[], 0];
      }
      if (isRow) {
        rows.push(line);
        size += line.length;
      } else if (line.startsWith('{"sha256":')) {
        if (line !== JSON.stringify({ sha256: hash.copy().digest('hex') })) throw damaged('its checksum is wrong');
        ended = true;
      } else yield number === 1 ? headerIn(line) : parsed(heading, line, number);
      hash.update(`${line}\n`);
    }
  }
  if (!ended) throw damaged('it is cut short');
}
