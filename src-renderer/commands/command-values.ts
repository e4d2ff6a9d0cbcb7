import { ref, type Ref } from 'vue';
import { COMMANDS, type CommandId } from '@shared/protocol/commands/command';
import { formatField } from '@shared/protocol/commands/command-fields';
import type { CommandValue, CommandValues } from '@shared/protocol/commands/command-spec';

/** What a command's form starts with. */
export function useCommandValues(
  id: CommandId,
  given: CommandValues = {},
): Ref<Record<string, CommandValue>> {
  const entries = COMMANDS[id].fields.map((field): [string, CommandValue] => {
    const value = given[field.name] ?? field.initial;
    return [field.name, field.kind === 'choice' ? value : formatField({ ...field, pad: 0 }, value)];
  });
  return ref(Object.fromEntries(entries));
}
