import { defineStore } from 'pinia';
import { ref } from 'vue';
import type { Finding, FindingKind } from '@shared/analysis/findings';
import type { DiagnosticsAt, Subject } from '@shared/diagnostics/diagnostics';

export const SECTIONS = {
  channels: 'Channels',
  clock: 'Clock',
  interference: 'Interference',
  errors: 'Corrections and errors',
};
export type Section = keyof typeof SECTIONS;

/** Where each subject is shown, and the messages that give it. */
const SUBJECTS: Record<Subject, { section: Section; name: string; messages: string }> = {
  channels: { section: 'channels', name: 'channel states', messages: 'MID 4 or 28' },
  drift: { section: 'clock', name: 'clock drift', messages: 'MID 7 or 41, with a fix' },
  bias: { section: 'clock', name: 'clock bias', messages: 'MID 7 or 41, with a fix' },
  interference: { section: 'interference', name: 'interference', messages: 'MID 92, from SiRFstarIV on' },
  corrections: { section: 'errors', name: 'corrections', messages: 'MID 27 and 50' },
  accuracy: { section: 'errors', name: 'error estimate', messages: 'MID 41, with a fix' },
  cpu: { section: 'errors', name: 'CPU load', messages: 'MID 9' },
};
const subjects = Object.keys(SUBJECTS) as Subject[];

const FINDING_SECTIONS: Partial<Record<FindingKind, Section>> = {
  'clock-drift': 'clock',
  spur: 'interference',
};

export function findingsIn(section: Section, { findings }: DiagnosticsAt): Finding[] {
  return findings.filter(({ kind }) => FINDING_SECTIONS[kind] === section);
}

/** The sections that have something to show. */
export function sectionsOf({ has, hasErrors }: DiagnosticsAt): Section[] {
  return (Object.keys(SECTIONS) as Section[]).filter(
    (section) =>
      (section === 'errors' && hasErrors) ||
      subjects.some((subject) => has[subject] && SUBJECTS[subject].section === section),
  );
}

/** What a section lacks, and with it all that has no section to be missed in. */
export function missingIn(section: Section | undefined, diagnostics: DiagnosticsAt): string {
  const shown = sectionsOf(diagnostics);
  return subjects
    .filter((subject) => !diagnostics.has[subject] && (subject !== 'bias' || diagnostics.has.drift))
    .map((subject) => SUBJECTS[subject])
    .filter((each) => each.section === section || !shown.includes(each.section))
    .map(({ name, messages }) => `${name} (${messages})`)
    .join(', ');
}

/** What has been chosen in the Receiver view, which outlives a change of view or of tab. */
export const useReceiverView = defineStore('receiver-view', () => ({
  section: ref<Section>('channels'),
  driftUnit: ref<'Hz' | 'ppm'>('Hz'),
}));
