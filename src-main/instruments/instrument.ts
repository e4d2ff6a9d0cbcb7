/** What the bench needs of an attenuator. Both throw, in words, where the instrument is absent, silent or refuses. */
export interface Attenuator {
  set(db: number): Promise<void>;
  read(): Promise<number>;
  /** The instrument's own word on why a setting did not hold, where it keeps one. */
  complaint?(): Promise<string | null>;
  /** Its maker and model. */
  identify?(): Promise<string>;
}

export interface PowerSwitch {
  set(on: boolean): Promise<void>;
  /** Absent where the instrument cannot be asked. `reach` then shows that it is there at all. */
  read?(): Promise<boolean>;
  reach?(): Promise<unknown>;
  complaint?(): Promise<string | null>;
  identify?(): Promise<string>;
}

/** A row in a table of models. */
export interface Model<Entry, Port, Instrument> {
  /** For a serial port, unless the bench file gives another. */
  baud: number;
  lineEnd: string;
  drive(port: Port, entry: Entry): Instrument;
}

/** An answer, cut short and quoted, for a message. */
export function quoted(answer: string): string {
  return `"${answer.length > 60 ? `${answer.slice(0, 60)}…` : answer}"`;
}
