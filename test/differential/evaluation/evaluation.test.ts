// A direct evaluation is the oracle for React 19, and for scripts on which Recoil has bugs.
import { expect } from 'vitest';
import { describeLoadable } from '../../conformance/components';
import { testProperty, runOnOurLibrary } from '../check';
import { anyGraphs } from '../graph';
import { createAnyScripts } from '../steps';
import { evaluateGraph } from './evaluate';

testProperty(
  'renders what follows from its atoms',
  anyGraphs,
  createAnyScripts(),
  async (example) => {
    function getExpectedTexts(app, server) {
      const loadables = evaluateGraph(example.graph, app.stored(), server);
      return app.readers.map(({ index }) => describeLoadable(loadables[index]));
    }
    const steps = await runOnOurLibrary(example, ({ apps, server }) => ({
      actual: apps.map((app) => app.texts()),
      expected: apps.map((app) => getExpectedTexts(app, server)),
    }));
    expect(steps.map((step) => step.actual)).toEqual(steps.map((step) => step.expected));
  },
);
