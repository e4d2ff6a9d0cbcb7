import { systemBinding } from '../../src-main/link/serial-binding';

// A program that sends back what comes to a port, until a "q". Nothing else wakes it.
// Node also resumes promises when it has nothing left to wait for, which this distant timer rules out.
const distant = setTimeout(() => {}, 3_600_000);
const port = await systemBinding.open({
  path: process.argv[2]!,
  baudRate: 4800,
  dataBits: 8,
  parity: 'none',
  stopBits: 1,
});
const buffer = Buffer.alloc(1);
for (buffer.write('>'); buffer.toString() !== 'q'; await port.read(buffer, 0, 1)) await port.write(buffer);
await port.close();
clearTimeout(distant);
