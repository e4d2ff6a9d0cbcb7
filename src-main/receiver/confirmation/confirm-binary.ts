import type { Command } from '@shared/protocol/commands/command';
import type { Frame } from '@shared/protocol/framer';
import { wireTimeMs } from '@shared/protocol/line';
import type { Message } from '@shared/protocol/message';
import {
  acknowledged,
  confirmed,
  failed,
  rawOf,
  sendForAnswer,
  succeeded,
  type Effect,
  type Sending,
  type Verdict,
} from './effect';

/** A binary command is given this long for its answer, and then sent once more. */
const BINARY_RETRY_MS = 6000;
/** Answers can follow their acknowledgement, or each other, by a whole burst of other messages. */
const ANSWER_GAP = { ms: 1500, bytes: 500 };
/** More answers than there are satellites come from a message that is sent unasked. */
const MOST_ANSWERS = 64;

async function binaryAnswer(
  sending: Sending,
  judge: (message: Message, frame: Frame) => Verdict | false,
): Promise<Verdict> {
  const { receiver, signal } = sending;
  const verdict = await sendForAnswer(sending, BINARY_RETRY_MS, judge);
  const retries =
    !verdict &&
    receiver.known.protocol === 'binary' &&
    (await receiver.until(() => !receiver.known.asleep, BINARY_RETRY_MS, signal));
  return (
    (retries ? await sendForAnswer(sending, BINARY_RETRY_MS, judge) : verdict) ?? failed('No answer came.')
  );
}

function acknowledgementIn(message: Message, command: Command): Verdict | false {
  const isAck = message.fields !== null && (message.type === 'MID11' || message.type === 'MID56,255');
  return isAck && message.fields.mid === command.bytes[4] && acknowledged(`${message.type} came.`);
}

function answerIn(message: Message, type: string): Verdict | false {
  return message.type === type && message.fields !== null && confirmed(`${type} came.`);
}

export function binaryAcknowledgement(sending: Sending): Promise<Verdict> {
  return binaryAnswer(sending, (message) => acknowledgementIn(message, sending.command));
}

/** A message that comes anyway is no answer by itself, so its poll must be acknowledged too. */
export function binaryPoll(type: string): Effect {
  return (sending) => {
    const { receiver, command } = sending;
    let wasHeard = receiver.known.rates.periodOf(type, receiver.now) === null;
    let answer: Verdict | false = false;
    return binaryAnswer(sending, (message, frame) => {
      const verdict = answerIn(message, type);
      if (verdict) answer = { ...verdict, answer: rawOf(frame) };
      wasHeard ||= acknowledgementIn(message, command) !== false;
      return wasHeard && answer;
    });
  };
}

/** For a poll that may have any number of answers, before or after its acknowledgement. It ends when they stop. */
export function binaryPollOfMany(type: string, most = MOST_ANSWERS): Effect {
  return async (sending) => {
    const { receiver, command, signal } = sending;
    const answers: string[] = [];
    const stop = receiver.observe({
      message: (_t, message, frame) => answerIn(message, type) && answers.push(rawOf(frame)),
    });
    try {
      const verdict = await binaryAnswer(
        sending,
        (message) => answerIn(message, type) || acknowledgementIn(message, command),
      );
      if (!succeeded(verdict)) return verdict;
      const gapMs = ANSWER_GAP.ms + wireTimeMs(ANSWER_GAP.bytes, receiver.connection.line);
      for (let count = -1; count < answers.length && answers.length < most;) {
        count = answers.length;
        await receiver.listen(gapMs, signal, (done) => ({
          message: () => answers.length > count && done(true),
        }));
      }
    } finally {
      stop();
    }
    return answers.length === 0
      ? acknowledged(`MID11 came, but no ${type}.`)
      : {
          ...confirmed(`${type} came${answers.length > 1 ? ` ${answers.length} times` : ''}.`),
          answer: answers.join('\n'),
        };
  };
}
