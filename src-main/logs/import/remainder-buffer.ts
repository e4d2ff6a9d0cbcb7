/** Joins what a reader left of one piece to the next piece, in memory that is used again and again. */
export class RemainderBuffer {
  private space = Buffer.alloc(0);
  /** What the reader has not used yet. It holds until the next `join`. */
  rest: Buffer = this.space;

  join(chunk: Buffer): Buffer {
    const length = this.rest.length + chunk.length;
    if (length > this.space.length) this.space = Buffer.allocUnsafe(length * 2);
    this.space.set(this.rest);
    this.space.set(chunk, this.rest.length);
    return this.space.subarray(0, length);
  }
}
