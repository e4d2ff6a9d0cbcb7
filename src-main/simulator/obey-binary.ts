import type { BinaryCommandId, BinaryCommandValues } from '@shared/protocol/commands/binary-commands';
import { GPS_PRNS } from '@shared/protocol/commands/binary/orbits';
import type { CommandValues } from '@shared/protocol/commands/command-spec';
import { ignoresBroadcast } from '@shared/protocol/commands/shared-fields';
import { hasState } from '@shared/protocol/sirf-binary/channel-state';
import { encodePayload } from '@shared/protocol/sirf-binary/encode';
import {
  ALTITUDE_HOLDS,
  ALTITUDE_SOURCES,
  DEGRADED_MODES,
  DGPS_MODES,
  DGPS_SOURCES,
  DOP_MASKS,
  SBAS_MODES,
} from '@shared/protocol/sirf-binary/setting-codes';
import { LACKING, type Controls } from './controls';
import { broadcastEphemeris } from './orbit-store';
import { parametersPayload } from './status-output';

/** Restarts and changes of the port are the same in both protocols, and `obey` sees to them. */
type OwnId = Exclude<BinaryCommandId, 'MID128' | 'MID129' | 'MID134'>;
/** Gives why the command is refused, if it is. */
type Action<Values> = (values: Values, controls: Controls) => string | void;

const ACTIONS: { [Id in OwnId]: Action<BinaryCommandValues[Id]> } = {
  MID130: ({ data }, { orbits }) => orbits.loadAlmanac(data),
  MID132: (_, { messages, firmware }) => messages.frame(encodePayload('MID6', { text: firmware.banner })),
  MID133({ source }, { configuration }) {
    configuration.parameters.dgpsSource = DGPS_SOURCES[source]!;
  },
  MID136(values, { configuration }) {
    configuration.parameters = {
      ...configuration.parameters,
      ...values,
      trackSmoothing: values.trackSmoothing === 1,
      altitudeHold: ALTITUDE_HOLDS[values.altitudeHold]!,
      altitudeSource: ALTITUDE_SOURCES[values.altitudeSource]!,
      degradedMode: DEGRADED_MODES[values.degradedMode]!,
    };
  },
  MID137({ mask, ...limits }, { configuration }) {
    configuration.parameters.dopMask = DOP_MASKS[mask]!;
    configuration.dopLimits = limits;
  },
  MID138({ mode, timeout }, { configuration: { parameters } }) {
    parameters.dgpsMode = DGPS_MODES[mode]!;
    parameters.dgpsTimeout = timeout;
  },
  MID139({ navigation }, { configuration }) {
    configuration.parameters.elevationMask = navigation;
  },
  MID140({ navigation }, { configuration }) {
    configuration.parameters.powerMask = navigation;
  },
  MID143({ on }, { configuration }) {
    configuration.parameters.staticNavigation = on === 1;
  },
  MID144: (_, { messages, snapshot }) => void messages.binaryMessage(7, snapshot),
  MID146(_, { messages, orbits, snapshot }) {
    for (const prn of GPS_PRNS)
      messages.answer(encodePayload('MID14', { prn, data: orbits.almanacRecord(prn, snapshot.utc) }));
  },
  MID147(values, { messages, orbits, snapshot: { states, utc } }) {
    for (const prn of values.prn === 0 ? GPS_PRNS : [values.prn]) {
      const isHeard = hasState(states.get(prn) ?? 0, 'ephemeris');
      const data = orbits.loadedEphemerides.get(prn) ?? (isHeard ? broadcastEphemeris(prn, utc).data : null);
      if (data !== null) messages.answer(encodePayload('MID15', { prn, data }));
    }
  },
  MID149({ data }, controls) {
    const prn = parseInt(data.slice(0, 4), 16);
    if (!GPS_PRNS.includes(prn)) return 'The data name no satellite.';
    return controls.loadEphemeris(prn, data);
  },
  MID151({ duty, onTime }, { configuration }) {
    configuration.trickleOnTime = onTime;
    configuration.trickleSeconds =
      duty === 100 ? 0 : Math.max(1, Math.min(10, Math.round(onTime / 10 / duty)));
  },
  MID152: (_, { messages, configuration }) => messages.answer(parametersPayload(configuration)),
  MID166({ mode, message, rate }, { configuration: { binaryRates }, messages, snapshot }) {
    if (mode === 1) return messages.binaryMessage(message, snapshot) ? undefined : LACKING;
    const groups = [[message], [], [...binaryRates.keys()], [2, 4], [9, 255], [7, 28, 30]];
    return groups[mode]?.forEach((member) => binaryRates.set(member, rate));
  },
  MID170({ prn, mode, flags }, { configuration }) {
    configuration.sbas = { prn, integrity: SBAS_MODES[mode] === 'integrity', flags };
  },
  'MID232,2': (_, { messages, snapshot }) =>
    messages.has('PSRF110') ? messages.ephemerisStatus(snapshot.epoch) : LACKING,
  'MID232,255'({ flags }, { configuration, messages }) {
    if (!messages.has('PSRF110')) return LACKING;
    configuration.ignoreBroadcastEphemeris = ignoresBroadcast(flags);
    return messages.frame(encodePayload('MID56,255', { mid: 232, subId: 255 }));
  },
};

export function obeyFrame(id: string, values: CommandValues, controls: Controls): string | null {
  // The values were read by this very command's layout.
  const action = ACTIONS[id as OwnId] as Action<CommandValues>;
  return action(values, controls) ?? null;
}
