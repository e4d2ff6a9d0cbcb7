const CHUNK_BITS = 12;
const CHUNK_ROWS = 1 << CHUNK_BITS;
const ROW_MASK = CHUNK_ROWS - 1;
/** Each level of a chunk's summary has blocks of 16 times the rows of the one below: 16, 256 and 4096. */
const LEVEL_BITS = 4;
const LEVEL_STARTS = [0, 0, 256, 272];
const SUMMARY_BLOCKS = 273;

const ARRAYS = { f64: Float64Array, f32: Float32Array, u16: Uint16Array, u8: Uint8Array };
type Chunk = Float64Array | Float32Array | Uint16Array | Uint8Array;

/** How values are stored. Whole-number kinds hold `(value - min) * scale + 1`, and 0 for none. */
export interface Encoding {
  kind: keyof typeof ARRAYS;
  scale?: number;
  min?: number;
}

export type ColumnData = (Chunk | undefined)[];

export interface Extent {
  min: number;
  max: number;
  /** Whether some row has no value. */
  holes: boolean;
}

/** One number per row, or NaN for none. It grows by chunks, and a stretch with no values takes no memory. */
export class Column {
  private readonly summaries: (Float32Array | undefined)[] = [];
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
    const stored = this.chunks[row >> CHUNK_BITS]?.[row & ROW_MASK];
    if (stored === undefined) return NaN;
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
    const index = row >> CHUNK_BITS;
    let chunk = this.chunks[index];
    if (!chunk) {
      if (value === null) return;
      chunk = this.chunks[index] = new ARRAYS[this.encoding.kind](CHUNK_ROWS);
      if (this.isFloat) chunk.fill(NaN);
    }
    if (this.isFloat) chunk[row & ROW_MASK] = value ?? NaN;
    else if (value === null) chunk[row & ROW_MASK] = 0;
    else
      chunk[row & ROW_MASK] = Math.max(
        1,
        Math.min(this.largest, Math.round((value - this.min) * this.scale) + 1),
      );
    if (index < this.summaries.length) this.summaries[index] = undefined;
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
      while (
        level > 0 &&
        (row % (1 << (level * LEVEL_BITS)) !== 0 || row + (1 << (level * LEVEL_BITS)) > end)
      )
        level--;
      if (level === 0) widen(extent, this.get(row));
      else {
        const block = LEVEL_STARTS[level]! + ((row & ROW_MASK) >> (level * LEVEL_BITS));
        widenByBlock(extent, this.summary(row >> CHUNK_BITS), block);
      }
      row += 1 << (level * LEVEL_BITS);
    }
    return extent;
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

  private summary(index: number): Float32Array {
    const known = this.summaries[index];
    if (known) return known;
    const summary = new Float32Array(SUMMARY_BLOCKS * 3);
    for (let block = 0; block < SUMMARY_BLOCKS; block++) {
      const extent = { min: Infinity, max: -Infinity, holes: false };
      for (let part = 0; part < 16; part++) {
        if (block < 256) widen(extent, this.get(index * CHUNK_ROWS + block * 16 + part));
        else widenByBlock(extent, summary, (block - 256) * 16 + part);
      }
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
