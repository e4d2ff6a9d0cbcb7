/** A field's name for people, and its unit. */
export type FieldLabel = readonly [name: string, unit?: string];

export function labelText([name, unit]: FieldLabel): string {
  return unit ? `${name} (${unit})` : name;
}

/** One entry of an output table: how a message is read, and what its fields are called. */
export interface MessageSpec<Source, Fields> {
  title: string;
  /** The fewest fields (NMEA) or payload bytes (binary) of a whole message. */
  minimum: number;
  labels: { [Name in keyof Fields]-?: FieldLabel };
  read: (source: Source) => Fields;
  note?: string;
}

export type FieldsOf<Table> = {
  [Type in keyof Table]: Table[Type] extends { read: (source: never) => infer Fields } ? Fields : never;
};
