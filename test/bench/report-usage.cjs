// Loaded before a program that is timed, to learn its CPU time and peak memory on any system.
process.on('exit', () => {
  const { existsSync, readFileSync, writeFileSync } = process.getBuiltinModule('node:fs');
  const usage = process.resourceUsage();
  // On Linux, maxRSS is never less than the size of the parent that this process was forked from.
  if (existsSync('/proc/self/status'))
    usage.maxRSS = Number(/VmHWM:\s*(\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))[1]);
  writeFileSync(process.env.USAGE_FILE, JSON.stringify(usage));
});
