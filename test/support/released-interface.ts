/** Each path to a value in some JSON, with the types that it has. Null counts as none, since any figure may be missing. */
export type Shape = Record<string, string[]>;

export function shapeOf(value: unknown, shape: Shape = {}, path = ''): Shape {
  const types = (shape[path] ??= []);
  const type = Array.isArray(value) ? 'array' : typeof value;
  if (value === null) return shape;
  if (!types.includes(type)) types.push(type);
  if (Array.isArray(value)) for (const item of value) shapeOf(item, shape, `${path}[]`);
  else if (typeof value === 'object')
    for (const [key, item] of Object.entries(value)) shapeOf(item, shape, `${path}.${key}`);
  return shape;
}

/** What a program that was written against one shape would miss in another, or find to be of another type. */
export function breaks(released: Shape, current: Shape): string[] {
  return Object.entries(released).flatMap(([path, types]) => {
    const now = current[path];
    if (!now) return `${path} is gone`;
    const isChanged = types.length > 0 && (now.length === 0 || now.some((type) => !types.includes(type)));
    return isChanged ? `${path} was ${types.join(' or ')}, and is ${now.join(' or ') || 'null'}` : [];
  });
}

/** The shape of what a command printed, which is one JSON value a line. Messages are kept apart by their type. */
export function shapeOfOutput(text: string): Shape {
  const shape: Shape = {};
  for (const line of text.split('\n').filter(Boolean)) {
    const value = JSON.parse(line);
    shapeOf(value, shape, typeof value.type === 'string' && 'fields' in value ? value.type : '');
  }
  return shape;
}

/** The flags in a command's help, each with whether it takes a value, and with its choices and default. */
export function flagsIn(help: string) {
  const entries = help
    .slice(help.indexOf('\nOptions:'))
    .split('\n\n')[0]!
    .split(/\n {2}(?=-)/)
    .slice(1);
  return Object.fromEntries(
    entries.map((entry) => {
      const text = entry.replace(/\s+/g, ' ');
      const [, flag, value] = /(--[a-z-]+)( <[^>]+>)?/.exec(text)!;
      const choices = /choices: ((?:"[^"]+"(?:, )?)+)/.exec(text)?.[1]?.match(/[^", ]+/g) ?? [];
      const byDefault = /default: "?([\w.]+)"?\)/.exec(text)?.[1] ?? null;
      return [
        flag,
        { takes: !value ? 'nothing' : value.includes('...') ? 'many' : 'one', choices, byDefault },
      ];
    }),
  );
}
