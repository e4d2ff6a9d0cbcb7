import { ttffFigures } from '@shared/analysis/ttff';
import { formatNumber } from '@shared/format';
import { describeSetting } from '@shared/protocol/line';
import { describeEvent, type Trial } from '@shared/pipeline/events';
import { conclude, type ProcedureContext } from '../../procedures/procedure';
import { runCampaign, type CampaignRequest } from '../../procedures/reset';
import { checkOutput } from '../../files/new-file';
import { detect, receiverOn, withReceiver } from '../receivers/open-receiver';
import type { PortOptions } from '../options/port-options';
import { recorded } from '../receivers/recorded';
import { print, tell } from '../terminal/terminal';

export interface ResetOptions
  extends PortOptions, Pick<CampaignRequest, 'mode' | 'repeat' | 'timeout' | 'pause'> {
  output?: string;
  force?: boolean;
  json?: boolean;
}

function spreadOf(trials: readonly Trial[]): string {
  const { min, median, mean, p95, max } = ttffFigures(trials);
  return Object.entries({ Minimum: min, median, mean, '95th percentile': p95, maximum: max })
    .map(([name, seconds]) => `${name} ${formatNumber(seconds, 1, 's')}`)
    .join(', ');
}

async function timeResets(context: ProcedureContext, options: ResetOptions): Promise<void> {
  const { receiver } = context;
  const { mode, json, wait } = options;
  await detect(context, wait);
  let done = 0;
  receiver.observe({
    event(_t, event) {
      if (event.type === 'trial') (json ? tell : print)(`${++done}. ${describeEvent(event)}`);
    },
  });
  const {
    ok,
    summary,
    trials = [],
  } = await conclude('TTFF campaign', receiver, () => runCampaign(context, options));
  if (json) print(JSON.stringify({ trials, ...ttffFigures(trials) }));
  else if (trials.length > 1) print(spreadOf(trials));
  if (mode === 'factory' && receiver.setting)
    tell(`The receiver is at ${describeSetting(receiver.setting)}.`);
  if (trials.some(({ outcome }) => outcome === 'not-confirmed'))
    tell("Where no restart is seen, check that the adapter's TX reaches the module's RX.");
  if (!ok) throw new Error(summary);
}

export async function reset(options: ResetOptions): Promise<void> {
  const { port, output, force = false } = options;
  const receiver = receiverOn(port, options);
  const work = (context: ProcedureContext): Promise<void> => timeResets(context, options);
  if (output === undefined) return withReceiver(receiver, work);
  checkOutput(output, { overwrite: force });
  await withReceiver(receiver, (context) => recorded(context, output, force, work));
}
