/** Returns the CPU time per call of `operation`, which is repeated for at least `minMs`. */
export async function measureCpuMs(operation, minMs = 0) {
  const start = process.cpuUsage();
  for (let callCount = 1; ; callCount++) {
    await operation();
    const { user, system } = process.cpuUsage(start);
    const elapsedMs = (user + system) / 1000;
    if (elapsedMs >= minMs) return elapsedMs / callCount;
  }
}

/** Prints `result` for `index.js`, and exits without waiting for the libraries' timers. */
export function reportResult(result) {
  process.stdout.write(JSON.stringify(result), () => process.exit(0));
}
