import { InvalidInput, messageOf } from '@shared/errors';
import type { ProcedureResult } from '@shared/receiver/procedure-progress';
import { MAX_YAML_BYTES } from '@shared/yaml-file';
import { readTextFile } from '../../files/text-file';
import type { RoundTripOptions } from '../../procedures/in-binary';
import type { ProcedureContext } from '../../procedures/procedure';
import type { PortOptions } from '../options/port-options';
import { detect, receiverOn, withReceiver } from './open-receiver';

export interface ModuleOptions extends PortOptions {
  listen?: number;
}

/** Finds the module, and runs a procedure that may take it through SiRF binary. */
export async function onModule<Result extends ProcedureResult>(
  options: ModuleOptions,
  procedure: (context: ProcedureContext, trip: RoundTripOptions) => Promise<Result>,
): Promise<Result & { firmware: string | null }> {
  const receiver = receiverOn(options.port, options);
  const result = await withReceiver(receiver, async (context) => {
    await detect(context, options.wait);
    return procedure(context, { listen: options.listen });
  });
  return { ...result, firmware: receiver.known.firmware };
}

/** Reads a saved file before any port is opened. */
export async function readSaved<Content>(path: string, parse: (text: string) => Content): Promise<Content> {
  const text = await readTextFile(path, MAX_YAML_BYTES);
  try {
    return parse(text);
  } catch (error) {
    throw new InvalidInput(`${path}: ${messageOf(error)}`);
  }
}
