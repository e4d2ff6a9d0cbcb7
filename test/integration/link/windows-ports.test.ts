import { describe, expect, it, vi } from 'vitest';
import { portAdvice } from '@main/link/port-advice';
import { NMEA_DEFAULT } from '@shared/protocol/line';
import { FakeSerial } from '../../support/fake-serial';

// The error texts are those of serialport's source, in serialport_win.cpp.
async function openWithDrainError(code: number) {
  const serial = new FakeSerial('win32');
  const open = serial.open.bind(serial);
  const error = new Error(`Draining connection (FlushFileBuffers): Unknown error code ${code}`);
  serial.open = async (options) => ({ ...(await open(options)), drain: () => Promise.reject(error) });
  const lost = vi.fn();
  const link = await serial.connector('COM7').open(NMEA_DEFAULT, { data: () => {}, lost });
  return { clock: serial.clock, link, lost };
}

describe('serial ports on Windows', () => {
  it('keeps a port whose driver cannot drain, through a write and through silence', async () => {
    const { clock, link, lost } = await openWithDrainError(1);
    await link.write(Uint8Array.of(0x24));
    await clock.advance(10_000);
    expect(lost).not.toHaveBeenCalled();
  });

  it('takes any other failure to drain for an unplug', async () => {
    const { clock, lost } = await openWithDrainError(1167);
    await clock.advance(10_000);
    expect(lost).toHaveBeenCalledOnce();
  });

  it('refuses a name that serialport would cut short', async () => {
    const serial = new FakeSerial('win32');
    serial.listed = [{ path: 'COM1234567' }];
    await expect(serial.connector('COM1234567').openPort(NMEA_DEFAULT)).rejects.toThrow('not a serial port');
  });

  it.each([
    ['Opening COM5: Unknown error code 121', 'Bluetooth'],
    ['Open (SetCommState): Unknown error code 31', 'another version of its driver'],
  ])('has advice for "%s"', async (cause, advice) => {
    expect(await portAdvice('COM5', new Error(cause))).toContain(advice);
  });
});
