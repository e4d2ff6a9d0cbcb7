import { group, percent, whole, type FigureSpec } from './figure-spec';

export const LINK_ROWS: FigureSpec[] = [
  ...group('Link', 'messages', (f) => f.link, [
    [
      'link.checksumErrors',
      'Checksum errors',
      '',
      'Messages whose checksum was wrong.',
      (l) => [l.checksumErrors, l.messages + l.checksumErrors],
    ],
    [
      'link.damaged',
      'Cut or malformed',
      '',
      'Messages that were cut short, or had a field that cannot be read.',
      (l) => [l.malformed + l.fragments, l.messages + l.malformed + l.fragments],
    ],
    [
      'link.load',
      'Line load',
      '%',
      "The share of the time that the line was busy. It needs the line's speed.",
      (l) => [percent(l.load), l.load === null ? 0 : l.messages],
    ],
  ]),
  ...group('Link', 'epochs', whole, [
    [
      'link.missedEpochs',
      'Missed epochs',
      '',
      'Epochs that were expected and did not come.',
      (f) => [f.missedEpochs, f.expectedEpochs],
    ],
    [
      'link.jitter',
      'Arrival jitter',
      'ms',
      'How unevenly epochs arrive, as a standard deviation. It needs receive times.',
      (f) => [f.jitter?.ms, f.jitter?.count],
    ],
  ]),
];
