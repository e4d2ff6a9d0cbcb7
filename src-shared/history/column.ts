import { pack, packedValue, type PackedChunk, type PlainChunk } from './packed-chunk';

const CHUNK_BITS = 12;
const CHUNK_ROWS = 1 << CHUNK_BITS;
const ROW_MASK = CHUNK_ROWS - 1;
/** A chunk's summary has three levels of blocks, of 64, 512 and 4096 rows. Level 0 is the rows themselves. */
const LEVEL_BITS = [0, 6, 9, 12];
const LEVEL_STARTS = [0, 0, 64, 72];
const SUMMARY_BLOCKS = 73;

const NO_ROWS: Float64Array = new Float64Array(0);
const ARRAYS = { f64: Float64Array, f32: Float32Array, u16: Uint16Array, u8: Uint8Array };

/** How values are stored. Whole-number kinds hold `(value - min) * scale + 1`, and 0 for none. */
export interface Encoding {
  kind: keyof typeof ARRAYS;
  scale?: number;
  min?: number;
  /** Nothing is packed until there are more rows than this. */
  plainRows?: number;
}

export type ColumnData = (PlainChunk | PackedChunk | undefined)[];

export interface Extent {
  min: number;
  max: number;
  /** Whether some row has no value. */
  holes: boolean;
}

/** One number per row, or NaN for none. It grows by chunks, and packs those that are full. A stretch with no values takes no memory. */
export class Column {
  private readonly summaries: (Float32Array | undefined)[] = [];
  private packedUpTo = 0;
  /** The chunk of doubles that was written last, while it is plain and has no summary. */
  private open = NO_ROWS;
  private openIndex = -1;
  private readonly isFloat: boolean;
  private readonly scale: number;
  private readonly min: number;
  private readonly largest: number;

  constructor(
    private readonly encoding: Encoding,
    readonly chunks: ColumnData = [],
  ) {
    this.isFloat = encoding.kind === 'f64' || encoding.kind === 'f32';
    this.scale = encoding.scale ?? 1;
    this.min = encoding.min ?? 0;
    this.largest = encoding.kind === 'u8' ? 255 : 65535;
  }

  get hasValues(): boolean {
    return this.chunks.length > 0;
  }

  get(row: number): number {
    const chunk = this.chunks[row >> CHUNK_BITS];
    if (!chunk) return NaN;
    const stored = ArrayBuffer.isView(chunk) ? chunk[row & ROW_MASK]! : packedValue(chunk, row & ROW_MASK);
    if (this.isFloat) return stored;
    return stored === 0 ? NaN : (stored - 1 + this.min * this.scale) / this.scale;
  }

  /** As `get`, with null for none, and without the noise digits of a 32-bit float. */
  value(row: number): number | null {
    const value = this.get(row);
    if (Number.isNaN(value)) return null;
    return this.encoding.kind === 'f32' ? Number(value.toPrecision(7)) : value;
  }

  set(row: number, value: number | null): void {
    if (row >> CHUNK_BITS === this.openIndex) this.open[row & ROW_MASK] = value ?? NaN;
    else this.setAnywhere(row, value);
  }

  /** The extent of the rows from `start` up to `end`, in time that hardly depends on their number. */
  extent(start: number, end: number): Extent {
    const extent = { min: Infinity, max: -Infinity, holes: false };
    for (let row = start; row < end;) {
      if (!this.chunks[row >> CHUNK_BITS]) {
        extent.holes = true;
        row = (row | ROW_MASK) + 1;
        continue;
      }
      let level = 3;
      while (level > 0 && (row % (1 << LEVEL_BITS[level]!) !== 0 || row + (1 << LEVEL_BITS[level]!) > end))
        level--;
      if (level === 0) widen(extent, this.get(row));
      else {
        const block = LEVEL_STARTS[level]! + ((row & ROW_MASK) >> LEVEL_BITS[level]!);
        widenByBlock(extent, this.summary(row >> CHUNK_BITS), block);
      }
      row += 1 << LEVEL_BITS[level]!;
    }
    return extent;
  }

  /** In a column whose first `length` values never fall: the last row whose value is at most `value`, or -1. */
  lastRowUpTo(value: number, length: number): number {
    let [low, high] = [0, length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.get(middle) <= value) low = middle + 1;
      else high = middle;
    }
    return low - 1;
  }

  /** The last row up to `row` that has a value, or -1. */
  lastValueRow(row: number): number {
    let [low, high] = [-1, row];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      const { min, max } = this.extent(middle, high + 1);
      if (min <= max) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  private setAnywhere(row: number, value: number | null): void {
    const index = row >> CHUNK_BITS;
    let chunk = index < this.chunks.length ? this.chunks[index] : undefined;
    if (!chunk && value === null) return;
    if (!ArrayBuffer.isView(chunk)) chunk = this.chunks[index] = this.plain(index);
    if (this.isFloat) chunk[row & ROW_MASK] = value ?? NaN;
    else if (value === null) chunk[row & ROW_MASK] = 0;
    else
      chunk[row & ROW_MASK] = Math.max(
        1,
        Math.min(this.largest, Math.round((value - this.min) * this.scale) + 1),
      );
    if (index < this.summaries.length) this.summaries[index] = undefined;
    if (this.encoding.kind !== 'f64') return;
    this.open = chunk as Float64Array;
    this.openIndex = index;
  }

  /** Packs the chunks that there are, and gives an array that this has freed. */
  private packAll(): PlainChunk | null {
    let freed: PlainChunk | null = null;
    for (; this.packedUpTo < this.chunks.length; this.packedUpTo++) {
      const chunk = this.chunks[this.packedUpTo];
      const packed = ArrayBuffer.isView(chunk) && pack(chunk);
      if (packed) [this.chunks[this.packedUpTo], freed] = [packed, chunk];
    }
    return freed;
  }

  /** A chunk to write to, in place of one that is packed or missing. */
  private plain(index: number): PlainChunk {
    const known = this.chunks[index] as PackedChunk | undefined;
    const freed =
      index >= this.chunks.length && index * CHUNK_ROWS > (this.encoding.plainRows ?? 0)
        ? this.packAll()
        : null;
    const chunk = freed ?? new ARRAYS[this.encoding.kind](CHUNK_ROWS);
    if (!known) return chunk.fill(this.isFloat ? NaN : 0);
    for (let row = 0; row < CHUNK_ROWS; row++) chunk[row] = packedValue(known, row);
    return chunk;
  }

  private summary(index: number): Float32Array {
    const known = this.summaries[index];
    if (known) return known;
    this.openIndex = -1;
    const summary = new Float32Array(SUMMARY_BLOCKS * 3);
    for (let block = 0; block < SUMMARY_BLOCKS; block++) {
      const extent = { min: Infinity, max: -Infinity, holes: false };
      if (block < 64)
        for (let row = 0; row < 64; row++) widen(extent, this.get(index * CHUNK_ROWS + block * 64 + row));
      else for (let part = 0; part < 8; part++) widenByBlock(extent, summary, (block - 64) * 8 + part);
      summary[block * 3] = extent.min;
      summary[block * 3 + 1] = extent.max;
      summary[block * 3 + 2] = Number(extent.holes);
    }
    return (this.summaries[index] = summary);
  }
}

function widen(extent: Extent, value: number): void {
  if (value < extent.min) extent.min = value;
  if (value > extent.max) extent.max = value;
  if (Number.isNaN(value)) extent.holes = true;
}

function widenByBlock(extent: Extent, summary: Float32Array, block: number): void {
  extent.min = Math.min(extent.min, summary[block * 3]!);
  extent.max = Math.max(extent.max, summary[block * 3 + 1]!);
  if (summary[block * 3 + 2]) extent.holes = true;
}
