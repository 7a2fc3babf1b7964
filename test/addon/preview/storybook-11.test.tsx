import { composeStory, setProjectAnnotations } from '@storybook/react-vite';
import { cleanup, render, screen } from '@testing-library/react';
import { Suspense } from 'react';
import { atom, useRecoilValue } from 'recoil-stage';
import { delayed } from 'recoil-stage/fixtures';
import * as recoilStage from 'recoil-stage/preview';
import { fromArg } from 'recoil-stage/storybook';
import { useMemo as useStorybookMemo } from 'storybook/preview-api';
import { afterEach, expect, it, vi } from 'vitest';
import { provideTypes, resetTypes } from '../../../src/generator/registry';
import { createTypesFile } from '../../state-check/shop';

setProjectAnnotations([recoilStage]);
afterEach(() => {
  cleanup();
  resetTypes();
  vi.unstubAllGlobals();
  vi.restoreAllMocks();
});

const quotaState = atom({ key: 'storybook11Quota', default: 0 });
const withSuspense = (Story) => (
  <Suspense>
    <Story />
  </Suspense>
);

it.each([
  ["the stage's", []],
  ['its own', [withSuspense]],
])(
  'renders a story that calls Storybook hooks before and after it suspends into %s boundary',
  async (_, decorators) => {
    function Render() {
      const label = useStorybookMemo(() => 'Quota', []);
      const quota = useRecoilValue(quotaState);
      return <p>{`${label} ${quota} ${useStorybookMemo(() => 'GB', [])}`}</p>;
    }
    const parameters = { recoil: { fixtures: [[quotaState, delayed(1, 5)]] } };
    const Story = composeStory({ render: Render, decorators, parameters }, { title: 'Hooks' });
    const onRecoverableError = vi.fn();
    render(<Story />, { onRecoverableError });
    expect(await screen.findByText('Quota 5 GB')).toBeDefined();
    expect(onRecoverableError).not.toHaveBeenCalled();
  },
);

function renderBoundMeter(arg) {
  const Meter = () => <p>{useRecoilValue(quotaState)}</p>;
  const props = {
    kind: 'object',
    fields: [{ name: 'limit', shape: { kind: 'number' }, optional: true }],
  };
  provideTypes({
    ...createTypesFile({}),
    recoilStageTypes: 2,
    components: [{ name: 'Meter', props }],
  });
  vi.stubGlobal('FEATURES', { docgenServer: true });
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  vi.spyOn(console, 'error').mockImplementation(() => {});
  const parameters = { recoil: { fixtures: [[quotaState, fromArg(arg)]] } };
  const Story = composeStory({ parameters }, { title: 'Args', component: Meter });
  render(<Story />);
  return warn.mock.calls.flat();
}

it("checks the name of a bound arg against the component's props", () => {
  expect(renderBoundMeter('limit')).toEqual([]);
  expect(() => renderBoundMeter('limt')).toThrow('Did you mean "limit"?');
  expect(renderBoundMeter('capacity')).toContainEqual(
    expect.stringContaining('the arg "capacity", which this story does not have'),
  );
});
