import type { TimeRange } from '../../history/history';
import type { SessionEvent } from '../../pipeline/events';
import type { Message } from '../../protocol/message';
import type { Breaks } from '../availability';
import { FindingList, type Finding } from '../findings';
import { continuityFindings } from './continuity-rules';
import { LogRules } from './log-rules';
import { ReceiverRules } from './receiver-rules';
import { RestartRule } from './restart-rule';
import { StreamRules } from './stream-rules';

/** How long after a change of line or of level the fix may be away for that reason. */
const AFTERMATH_MS = 15_000;
/** What any receiver does when the bench takes its signal or its power away. */
const PROVOKED: readonly Finding['kind'][] = [
  'outage',
  'signal-drop',
  'position-jump',
  'frozen',
  'rate-change',
];

/** Holds the rules that watch a session as it passes, and puts their findings together with those made at its end. */
export class FindingsWatch {
  private readonly list = new FindingList();
  readonly restarts = new RestartRule(this.list);
  readonly log = new LogRules();
  private readonly receiver = new ReceiverRules();
  readonly stream: StreamRules;
  private readonly explained: TimeRange[] = [];

  constructor(timed: boolean) {
    this.stream = new StreamRules(timed, this.list, this.restarts);
  }

  message(t: number, message: Message): void {
    this.restarts.message(t, message);
    this.receiver.message(t, message);
  }

  event(t: number, event: SessionEvent): void {
    this.restarts.event(t, event);
    if (event.type === 'attenuation') this.stream.attenuated(t);
    if (event.type === 'bench-start' || event.type === 'bench-end') this.list.startAfresh();
    if (event.type === 'attenuation' || event.type === 'line')
      this.explained.push({ from: t, to: t + AFTERMATH_MS });
  }

  findings(breaks: Breaks, others: readonly Finding[], benchSteps: readonly TimeRange[]): Finding[] {
    const continuity = continuityFindings(breaks, [...this.restarts.asked, ...this.explained, ...benchSteps]);
    const isProvoked = ({ kind, t }: Finding): boolean =>
      PROVOKED.includes(kind) && benchSteps.some(({ from, to }) => t >= from && t <= to);
    const all = [...this.list.findings, ...continuity, ...this.receiver.findings(), ...others];
    return this.log.completed(all.filter((finding) => !isProvoked(finding))).sort((a, b) => a.t - b.t);
  }
}
