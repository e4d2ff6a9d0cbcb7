import { messageOf } from '@shared/errors';
import type { ProcedureRequest } from '@shared/ipc/contract';
import { parseCommand } from '@shared/protocol/commands/command';
import { startName } from '@shared/protocol/commands/reset-modes';
import type { Settings } from '@shared/receiver/settings/table';
import { loadOrbits, readOrbits } from '../procedures/orbits';
import { changePort, findReceiver, rescue, whereItIs } from '../procedures/port-setup';
import { notFound } from '../procedures/procedure';
import { switchRawMeasurements } from '../procedures/raw-measurements';
import { resetOnce, runCampaign } from '../procedures/reset';
import { sendCommands } from '../procedures/send-commands';
import { applySettings, readSettings } from '../procedures/settings';
import type { LiveTab } from './live-tab';

function startSettings(session: LiveTab, wanted: Settings | null): void {
  session.start('settings', 'Settings', async (context) => {
    const result = await (wanted ? applySettings(context, wanted) : readSettings(context));
    const { ok, summary, settings: reported, changes = [] } = result;
    if (reported) session.settings = { at: context.receiver.now, reported, changes };
    // A change that was broken off may have taken hold, so what was read before it no longer stands.
    else if (wanted) session.settings = null;
    return { ok, summary };
  });
}

function startOrbits(session: LiveTab, action: 'read' | 'load'): void {
  const given = action === 'load' ? session.orbitsFile?.orbits : null;
  if (given === undefined) throw new Error('Choose a file of almanac and ephemerides first.');
  session.start('orbits', 'Almanac and ephemeris', async (context) => {
    const { ok, summary, orbits, satellites, clock } = await (given
      ? loadOrbits(context, given)
      : readOrbits(context));
    if (orbits && satellites && clock)
      session.orbits = { held: orbits, shown: { at: context.receiver.now, satellites, clock } };
    return { ok, summary };
  });
}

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
    case 'settings':
      return startSettings(session, request.settings);
    case 'orbits':
      return startOrbits(session, request.action);
    case 'raw': {
      const { on, baud } = request;
      return session.start('raw', 'Raw measurements', async (context) => {
        const moved = baud === null ? null : await changePort(context, { protocol: 'binary', baud });
        if (moved?.ok === false) return moved;
        const { ok, summary } = await switchRawMeasurements(context, on).catch((error: unknown) => ({
          ok: false,
          summary: messageOf(error),
        }));
        return { ok, summary: moved ? `${summary} ${moved.summary}` : summary };
      });
    }
  }
}
