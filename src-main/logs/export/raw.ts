import { isWithin, type ExportContext, type Exporter } from './exporter';

/** Frames cover the received bytes exactly, and going by them keeps a range from cutting a message in two. */
export function rawExporter({ range, write }: ExportContext): Exporter {
  let wrote = false;
  return {
    message(t, _message, { bytes, start, end }) {
      if (!isWithin(range, t)) return;
      write(bytes.subarray(start, end));
      wrote = true;
    },
    finish: () => wrote,
  };
}
