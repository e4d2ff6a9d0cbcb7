export type PlainChunk = Float64Array | Float32Array | Uint16Array | Uint8Array;

/** For values that seldom change, or that rise steadily as times do. Each row of a run is `step` more than the one before. */
interface Runs {
  starts: Uint16Array;
  values: Float64Array;
  step: number;
}

/** For values that change all the time but are few, as those of a receiver that stands still. */
interface Palette {
  codes: Uint8Array;
  values: Float64Array;
}

/** A full chunk of a column in less memory, with nothing lost. It is plain data, so that it can pass between threads. */
export type PackedChunk = Runs | Palette;

const MOST_RUNS = 200;
const PALETTE_SIZE = 256;

function runsOf(chunk: PlainChunk, step: number): Runs | null {
  const [starts, values] = [[0], [chunk[0]!]];
  let [start, value] = [0, chunk[0]!];
  for (let row = 0; row < chunk.length; row++) {
    if (Object.is(chunk[row], valueInRun(value, step, row - start))) continue;
    if (starts.length === MOST_RUNS) return null;
    starts.push((start = row));
    values.push((value = chunk[row]!));
  }
  return { starts: Uint16Array.from(starts), values: Float64Array.from(values), step };
}

function valueInRun(first: number, step: number, rows: number): number {
  return rows === 0 || step === 0 ? first : first + step * rows;
}

function paletteOf(chunk: PlainChunk): Palette | null {
  const [codes, known] = [new Uint8Array(chunk.length), new Map<number, number>()];
  for (let row = 0; row < chunk.length; row++) {
    let code = known.get(chunk[row]!);
    if (code === undefined) {
      if (known.size === PALETTE_SIZE) return null;
      known.set(chunk[row]!, (code = known.size));
    }
    codes[row] = code;
  }
  return { codes, values: Float64Array.from(known.keys()) };
}

/** Null where packing would save nothing. */
export function pack(chunk: PlainChunk): PackedChunk | null {
  return (
    runsOf(chunk, 0) ??
    runsOf(chunk, chunk[1]! - chunk[0]!) ??
    (chunk.BYTES_PER_ELEMENT > 1 ? paletteOf(chunk) : null)
  );
}

export function packedValue(chunk: PackedChunk, row: number): number {
  if ('codes' in chunk) return chunk.values[chunk.codes[row]!]!;
  const { starts, values, step } = chunk;
  let low = 0;
  for (let high = starts.length - 1; low < high;) {
    const middle = (low + high + 1) >> 1;
    if (starts[middle]! <= row) low = middle;
    else high = middle - 1;
  }
  return valueInRun(values[low]!, step, row - starts[low]!);
}
