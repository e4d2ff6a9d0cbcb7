import type { ProcedureRequest } from '@shared/ipc/contract';
import { parseCommand } from '@shared/protocol/commands/command';
import { startName } from '@shared/protocol/commands/reset-command';
import { changePort, findReceiver, rescue, whereItIs } from '../procedures/port-setup';
import { notFound } from '../procedures/procedure';
import { resetOnce, runCampaign } from '../procedures/reset';
import { sendCommands } from '../procedures/send-commands';
import type { LiveTab } from './live-tab';

/** Starts the procedure that a wizard or the Lab asked for. */
export function startProcedure(session: LiveTab, request: ProcedureRequest): void {
  switch (request.kind) {
    case 'reset':
      return session.start('reset', startName(request.mode), (context) => resetOnce(context, request));
    case 'campaign':
      return session.start('campaign', `TTFF campaign, ${request.campaign.mode} start`, (context) =>
        runCampaign(context, request.campaign),
      );
    case 'find':
      return session.start('find', 'Finding the receiver', async (context) => {
        if (!(await findReceiver(context))) throw notFound(context.receiver);
        return { ok: true, summary: whereItIs(context.receiver) };
      });
    case 'port':
      return session.start('port', 'Port setup', (context) => changePort(context, request.setting));
    case 'rescue':
      return session.start('rescue', 'Back to NMEA 4800', rescue);
    case 'port-b': {
      const command = parseCommand(request.body);
      return session.start('port-b', 'Port B setup', (context) => sendCommands(context, [command]));
    }
    case 'ephemeris': {
      const commands = request.body === null ? session.ephemerisFile?.commands : [parseCommand(request.body)];
      if (!commands) throw new Error('Choose a file of PSRF107 and PSRF108 messages first.');
      return session.start('ephemeris', 'EE debug', (context) => sendCommands(context, commands));
    }
  }
}
