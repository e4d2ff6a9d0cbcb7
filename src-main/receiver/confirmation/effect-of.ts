import { datumName, toWgs84 } from '@shared/gnss/datum';
import { hasPosition } from '@shared/navigation/epoch';
import { distanceBetween } from '@shared/gnss/geodesy';
import { GPS_PRNS } from '@shared/protocol/commands/binary/orbits';
import type { Command, CommandId } from '@shared/protocol/commands/command';
import { ignoresBroadcast } from '@shared/protocol/commands/shared-fields';
import { textOf } from '@shared/protocol/message';
import {
  acknowledged,
  answerWaitMs,
  confirmed,
  failed,
  sendAndWatch,
  sendForAnswer,
  succeeded,
  unconfirmed,
  type Effect,
  type Sending,
  type Verdict,
} from './effect';
import { binaryAcknowledgement, binaryPoll, binaryPollOfMany } from './confirm-binary';
import { followPort } from './confirm-port';
import { poll, pollOrSetRate, rateChange } from './confirm-rates';
import { restart } from './confirm-reset';

const REFUSAL_WAIT_MS = 1500;
const VISIBLE_SHIFT_M = 100;

/** For a command with no answer and no effect to see. It waits a moment, in case the receiver comments. */
async function unanswered(sending: Sending): Promise<Verdict> {
  const ack = `Ack Input${sending.command.body.slice(4, 7)}`;
  const verdict = await sendForAnswer(
    sending,
    REFUSAL_WAIT_MS,
    (message) =>
      textOf(message)?.startsWith(ack) === true &&
      acknowledged('The receiver said so in its development data.'),
  );
  return verdict ?? unconfirmed('It has no answer, and no effect that can be seen.');
}

async function ephemerisAcknowledgement(sending: Sending): Promise<Verdict> {
  const number = Number(sending.command.id?.slice(4));
  const verdict = await sendForAnswer(
    sending,
    answerWaitMs(sending.receiver),
    (message) =>
      message.fields !== null &&
      message.type === 'PSRF154' &&
      message.fields.acknowledged === number &&
      acknowledged('PSRF154 came.'),
  );
  return verdict ?? failed('No answer: PSRF154 did not come.');
}

/** The flag counts as set from the moment that it may be, until its clearing is acknowledged. */
function debugFlag(effect: Effect): Effect {
  return async (sending) => {
    const { known } = sending.receiver;
    const isSet = ignoresBroadcast(sending.command.values.flags);
    if (isSet) known.debugFlagSet = true;
    const verdict = await effect(sending);
    if (succeeded(verdict)) known.debugFlagSet = isSet;
    return verdict;
  };
}

async function datumChange(sending: Sending): Promise<Verdict> {
  const { receiver } = sending;
  const datum = Number(sending.command.values.datum);
  const last = receiver.known.lastEpoch;
  const point =
    last && hasPosition(last) && receiver.link.kind === 'streaming'
      ? { lat: last.lat, lon: last.lon, height: 0 }
      : null;
  const shift = point && last ? distanceBetween(toWgs84(point, last.datum), toWgs84(point, datum)) : 0;
  if (shift < VISIBLE_SHIFT_M) {
    await sending.transmit();
    receiver.note({ type: 'datum', datum });
    return unconfirmed(
      `It cannot be confirmed by a shift of the position. Positions are now taken to be in ${datumName(datum)}.`,
    );
  }
  receiver.note({ type: 'datum', datum, asked: true });
  const verdict = await sendAndWatch(sending, answerWaitMs(receiver) + 2000, (done) => ({
    epoch: (epoch) =>
      epoch.valid &&
      epoch.datum === datum &&
      done(confirmed(`Positions shifted by ${shift.toFixed(0)} m, as ${datumName(datum)} has it.`)),
  }));
  if (verdict && succeeded(verdict)) receiver.note({ type: 'datum', datum });
  return (
    verdict ??
    unconfirmed(
      `Positions did not shift, so they are still taken to be in ${datumName(receiver.known.datum)}.`,
    )
  );
}

const EFFECTS: Record<CommandId, Effect> = {
  PSRF100: followPort,
  PSRF101: restart,
  PSRF102: restart,
  PSRF103: pollOrSetRate,
  PSRF104: restart,
  PSRF105: unanswered,
  PSRF106: datumChange,
  PSRF107: ephemerisAcknowledgement,
  PSRF108: ephemerisAcknowledgement,
  PSRF110: debugFlag(ephemerisAcknowledgement),
  PSRF112: (sending) => {
    const { sendNow, rate } = sending.command.values;
    return sendNow === 1 ? poll(sending, 'PSRF140') : rateChange(sending, 'PSRF140', Number(rate), null);
  },
  PSRF125: (sending) => poll(sending, 'PSRF195'),
  PSRF200: unanswered,
  MSK: (sending) => rateChange(sending, 'MSS', Number(sending.command.values.interval), null),
  MID128: restart,
  MID129: followPort,
  MID130: binaryAcknowledgement,
  MID132: binaryPoll('MID6'),
  MID133: binaryAcknowledgement,
  MID134: followPort,
  MID136: binaryAcknowledgement,
  MID137: binaryAcknowledgement,
  MID138: binaryAcknowledgement,
  MID139: binaryAcknowledgement,
  MID140: binaryAcknowledgement,
  MID143: binaryAcknowledgement,
  MID144: binaryPoll('MID7'),
  MID146: binaryPollOfMany('MID14', GPS_PRNS.length),
  MID147: binaryPollOfMany('MID15'),
  MID149: binaryAcknowledgement,
  MID151: binaryAcknowledgement,
  MID152: binaryPoll('MID19'),
  MID166: binaryAcknowledgement,
  MID170: binaryAcknowledgement,
  'MID232,2': binaryAcknowledgement,
  'MID232,255': debugFlag(binaryAcknowledgement),
};

export function effectOf({ id }: Command): Effect {
  return id === null ? unanswered : EFFECTS[id];
}
