import { InputError } from "../../errors.ts";
import { concatenate } from "../text/encode-lines.ts";
import { isBlanking, type Block } from "./block.ts";
import {
  checkHeader,
  lengthError,
  MAX_HEADER_LENGTH,
  possibleHeaders,
  product,
  type Header,
} from "./header.ts";

const INTEGER_BYTES = 4;
/** No index is this long. Read as integers, reals other than zero and most other formats' signatures are larger. */
const MAX_SIZE = 2 ** 24;
/** Fortran puts each record's length before and after it, in 4 bytes or, by older compilers, 8. */
const MARKER_BYTES = [4, 8];
/** The first record holds a block count, or two or three sizes. */
const FIRST_RECORD_BYTES = [4, 8, 12];
/** Room for the header's records and those of a thousand blocks. */
const MAX_RECORDS = 4002;

/** One way to read the bytes: a byte order, and the records without their markers. */
interface Reading {
  readonly littleEndian: boolean;
  readonly records: readonly Uint8Array[];
  /** Where the last record ends early or its two markers differ. */
  readonly brokenAt?: number;
  readonly headers: readonly Header[];
}

function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

function splitRecords(
  bytes: Uint8Array,
  littleEndian: boolean,
  width: number,
): Omit<Reading, "headers"> | undefined {
  const view = viewOf(bytes);
  const marker = (at: number): number => {
    if (at + width > bytes.length) return NaN;
    return width === 4 ? view.getUint32(at, littleEndian) : Number(view.getBigUint64(at, littleEndian));
  };
  if (!FIRST_RECORD_BYTES.includes(marker(0)) || marker(width + marker(0)) !== marker(0)) return undefined;
  const records: Uint8Array[] = [];
  for (let at = 0; at < bytes.length;) {
    const length = marker(at);
    const end = at + width + length;
    if (!Number.isNaN(length)) records.push(bytes.subarray(at + width, end));
    if (Number.isNaN(length) || marker(end) !== length || records.length > MAX_RECORDS) {
      return { littleEndian, records, brokenAt: at };
    }
    at = end + width;
  }
  return { littleEndian, records };
}

function readHeaders(records: readonly Uint8Array[], littleEndian: boolean): Header[] {
  const integers: number[] = [];
  const breaks: number[] = [];
  for (const record of records) {
    const view = viewOf(record);
    for (let at = 0; at + INTEGER_BYTES <= record.length; at += INTEGER_BYTES) {
      const integer = view.getUint32(at, littleEndian);
      if (integer >= MAX_SIZE || integers.length === MAX_HEADER_LENGTH)
        return possibleHeaders(integers, breaks);
      integers.push(integer);
    }
    breaks.push(integers.length);
  }
  return possibleHeaders(integers, breaks);
}

/** The readings that give a header, likeliest first: with markers, then with the fewest points. */
function possibleReadings(bytes: Uint8Array): Reading[] {
  const readings = [true, false].flatMap((littleEndian) => [
    ...MARKER_BYTES.flatMap((width) => splitRecords(bytes, littleEndian, width) ?? []),
    { littleEndian, records: [bytes] },
  ]);
  const unmarked = ({ records }: Reading): number => Number(records[0] === bytes);
  return readings
    .map((reading) => ({ ...reading, headers: readHeaders(reading.records, reading.littleEndian) }))
    .filter(({ headers }) => headers.length > 0)
    .sort((a, b) => unmarked(a) - unmarked(b) || a.headers[0].points - b.headers[0].points);
}

export function looksLikeBinary(bytes: Uint8Array): boolean {
  return possibleReadings(bytes).length > 0;
}

function dataBytes({ records }: Reading, header: Header): number {
  return records.reduce((sum, record) => sum + record.length, 0) - INTEGER_BYTES * header.length;
}

/** The blocks, if the data is exactly reals of this width and, if `blanked`, IBLANK. */
function readBlocks(
  reading: Reading,
  header: Header,
  realBytes: number,
  blanked: boolean,
): Block[] | undefined {
  const { records, littleEndian } = reading;
  const pointBytes = realBytes * header.sizes.length + (blanked ? INTEGER_BYTES : 0);
  if (dataBytes(reading, header) !== pointBytes * header.points) return undefined;
  checkHeader(header);
  let data = (records.length > 1 ? concatenate(records) : records[0]).subarray(INTEGER_BYTES * header.length);
  const blocks: Block[] = [];
  for (const sizes of header.allSizes) {
    const view = viewOf(data);
    const reals = sizes.length * product(sizes);
    const flags = blanked ? product(sizes) : 0;
    const values = new Float64Array(reals + flags);
    for (let n = 0; n < flags; n++)
      values[reals + n] = view.getInt32(realBytes * reals + INTEGER_BYTES * n, littleEndian);
    if (blanked && !isBlanking(values.subarray(reals))) return undefined;
    for (let n = 0; n < reals; n++)
      values[n] =
        realBytes === 4 ? view.getFloat32(4 * n, littleEndian) : view.getFloat64(8 * n, littleEndian);
    blocks.push({ sizes, values });
    data = data.subarray(pointBytes * product(sizes));
  }
  return blocks;
}

/** A record may hold a whole array or several, but a file written plane by plane orders its values otherwise. */
function checkRecords({ records }: Reading, header: Header): void {
  if (records.length > 2 + header.blocks * (header.sizes.length + 1)) {
    throw new InputError(
      `The Plot3D file has ${records.length} records. Write the block whole, not plane by plane.`,
    );
  }
}

export function readBinary(bytes: Uint8Array): Block[] {
  const readings = possibleReadings(bytes);
  for (const reading of readings.filter(({ brokenAt }) => brokenAt === undefined)) {
    // IBLANK first: its values show whether it is there, while any bytes can pass for reals.
    for (const blanked of [true, false]) {
      for (const header of reading.headers) {
        const blocks = readBlocks(reading, header, 8, blanked) ?? readBlocks(reading, header, 4, blanked);
        if (!blocks) continue;
        checkRecords(reading, header);
        return blocks;
      }
    }
  }
  const [reading] = readings;
  const header = reading?.headers[0];
  checkHeader(header);
  if (reading.brokenAt !== undefined) {
    throw new InputError(
      `The Plot3D file is truncated or damaged in the record that starts at byte ${reading.brokenAt}.`,
    );
  }
  const found = dataBytes(reading, header);
  const single = 4 * header.sizes.length * header.points;
  throw lengthError(header, found < single ? single : 2 * single, found, "bytes");
}
