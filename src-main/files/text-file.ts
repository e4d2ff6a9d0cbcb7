/** The text of a file that a person wrote, such as a plan. A code page cannot be told from its bytes, so it is refused. */
export function decodeText(bytes: Uint8Array): string {
  const mark = Buffer.from(bytes.subarray(0, 2)).toString('hex');
  const text = new TextDecoder(mark === 'fffe' ? 'utf-16le' : mark === 'feff' ? 'utf-16be' : 'utf-8').decode(
    bytes,
  );
  const damage = text.indexOf('\uFFFD');
  if (damage < 0) return text;
  const line = text.slice(0, damage).split(/\r\n?|\n/).length;
  throw new Error(`line ${line} has a character that is not UTF-8. Save the file as UTF-8`);
}
