// One round of a workload: a process or page for each job, which run short samples in alternation,
// so that a drift in the machine's speed affects all of them equally.

const FIRST_OPERATIONS = 10;
const FIRST_LIMIT_MS = 2000;

/** How many samples warm up, and how many are then measured. */
const SAMPLES = 10;

/** Ends the sample of a library that is far slower than the counts were chosen for. */
const SAMPLE_LIMIT_MS = 60;

/** A total divided by a count, since a median would leave out garbage collection. */
function getCostPerOperation(samples, field) {
  const sumField = (name) => samples.reduce((sum, sample) => sum + sample[name], 0);
  return sumField(field) / sumField('operations');
}

/** The time of an operation among the `first` and once `warm`, and its `renders`. Yields between samples. */
async function* measureTime({ call, profiler }, { operations: count, samples = SAMPLES, longer }) {
  await call('setUp');
  const first = await call('sample', {
    count: Math.min(count, FIRST_OPERATIONS),
    limit: FIRST_LIMIT_MS,
  });

  async function* takeSamples() {
    const results = [];
    while (results.length < samples * longer) {
      yield;
      results.push(await call('sample', { count, limit: SAMPLE_LIMIT_MS }));
    }
    return results;
  }

  yield* takeSamples();
  await profiler?.start();
  const warm = yield* takeSamples();
  await profiler?.stop();
  return {
    first: getCostPerOperation([first], 'ms'),
    warm: getCostPerOperation(warm, 'ms'),
    renders: getCostPerOperation(warm, 'renders'),
  };
}

/** The measurements of each job. One that fails is reported, and has none. */
export async function runRound(host, jobs) {
  const workers = await Promise.all(jobs.map(host.open));
  const steps = jobs.map((job, index) =>
    job.kind === 'time'
      ? measureTime(workers[index], job)
      : { next: async () => ({ done: true, value: await workers[index].call('heap') }) },
  );
  const measurements = jobs.map(() => undefined);
  while (measurements.includes(undefined)) {
    for (const [index, { name, library, size }] of jobs.entries()) {
      try {
        measurements[index] ??= (await steps[index].next()).value;
      } catch (error) {
        console.error(
          `The workload "${name}" failed on ${library} at size ${size}: ${error.message}`,
        );
        process.exitCode = 1;
        measurements[index] = {};
      }
    }
  }
  await Promise.all(workers.map((worker) => worker.close()));
  return measurements;
}
