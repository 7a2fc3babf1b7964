import { composeStories, composeStory, setProjectAnnotations } from '@storybook/react-vite';
import { fireEvent, render, screen } from '@testing-library/react';
import { StrictMode, useLayoutEffect } from 'react';
import { atom, selector, useRecoilValue, useSetRecoilState } from 'recoil-stage';
import { computed, failed, sequence } from 'recoil-stage/fixtures';
import * as recoilStage from 'recoil-stage/preview';
import { fromArg, getStage, withFixtures } from 'recoil-stage/storybook';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { Invoices } from '../../../stories/app/Invoices';
import { invoiceIdsQuery } from '../../../stories/app/state';
import { full } from '../../../stories/fixtures';
import { Played } from '../../storybook/factories/Factories.stories';
import * as boundaryStories from '../../storybook/stories/decorator/Boundaries.stories';
import * as controlStories from '../../storybook/stories/decorator/Controls.stories';
import * as mistakeStories from '../../storybook/stories/decorator/Mistakes.stories';
import * as parameterStories from '../../storybook/stories/decorator/Parameters.stories';
import {
  countState,
  nameState,
  Quota,
  quotaQuery,
} from '../../storybook/stories/decorator/profile';

await setProjectAnnotations([
  recoilStage,
  { parameters: { recoil: { unmocked: 'error' } } },
]).beforeAll?.();

const parameters = composeStories(parameterStories);
const controls = composeStories(controlStories);
const boundaries = composeStories(boundaryStories);
const mistakes = composeStories(mistakeStories);

const composeInlineStory = (annotations) => composeStory(annotations, { title: 'Inline' });
const getHeadings = () => screen.getAllByRole('heading').map((heading) => heading.textContent);
const clickAdd = (index = 0) =>
  fireEvent.click(screen.getAllByRole('button', { name: 'Add' })[index]);

let logged;

beforeEach(() => {
  logged = vi.spyOn(console, 'error').mockImplementation(() => {});
});

afterEach(async () => {
  // Storybook unmounts what run() rendered only when the next story loads.
  await parameters.Inherited.load();
  vi.restoreAllMocks();
});

describe.each([
  ['plainly', undefined],
  ['under StrictMode', StrictMode],
])('a composed story rendered %s', (_, wrapper) => {
  it('has a stage of its own beside other stories and its own copies', () => {
    const { Inherited, OneLabelDropped, ByHand, OwnRoot } = parameters;
    const all = [Inherited, Inherited, OneLabelDropped, ByHand, OwnRoot];
    render(
      all.map((Story, index) => <Story key={index} />),
      { wrapper },
    );
    clickAdd(0);
    expect(getHeadings()).toEqual(['Ada: 2', 'Ada: 1', 'nobody: 1', 'Grace: 1', 'Ada: 1']);
    expect(logged).not.toHaveBeenCalled();
  });

  it('takes a bound arg from its props, and keeps the stage when that changes', () => {
    const { rerender } = render(<controls.BothWays name="Grace" />, { wrapper });
    clickAdd();
    rerender(<controls.BothWays name="Hedy" />);
    expect(getHeadings()).toEqual(['Hedy: 2']);
  });

  it('hands its stage to the test, whose writes need no act', () => {
    render(<parameters.Inherited />, { wrapper });
    getStage(parameters.Inherited).set(countState, 5);
    getStage(parameters.Inherited).mock(nameState, 'Grace');
    expect(getHeadings()).toEqual(['Grace: 5']);
    expect(logged).not.toHaveBeenCalled();
  });

  it.each(['Ready', 'OwnBoundary', 'OwnBoundaryAndRoot'])(
    'comes back from an error: %s',
    (name) => {
      const Story = boundaries[name];
      const { container } = render(<Story />, { wrapper });
      clickAdd();
      getStage(Story).mock(quotaQuery, failed('HTTP 503'));
      expect(container.textContent).toContain('HTTP 503');
      getStage(Story).restore(quotaQuery);
      expect(container.textContent).toBe('nobody: 1Add5 GB');
    },
  );

  it('shows the fallback of its parameters', () => {
    const { container } = render(<boundaries.OwnFallback />, { wrapper });
    expect(container.textContent).toBe('One moment');
    expect(logged).not.toHaveBeenCalled();
  });

  it('cleans up the effects of its atoms when it unmounts', async () => {
    let running = 0;
    const trackEffect = () => {
      running += 1;
      return () => void (running -= 1);
    };
    const trackedState = atom({ key: `tracked ${_}`, default: 'on', effects: [trackEffect] });
    const Tracked = () => useRecoilValue(trackedState);
    const Story = composeInlineStory({ render: () => <Tracked /> });
    const { unmount } = render(<Story />, { wrapper });
    expect(running).toBe(1);
    unmount();
    await vi.waitFor(() => expect(running).toBe(0));
    expect(() => getStage(Story)).toThrow('has no stage');
  });
});

describe('recovery from an error', () => {
  it('does not remount a story whose own retry button has done the job', async () => {
    const fixtures = [full, [invoiceIdsQuery, sequence(failed('HTTP 503'), [1])]];
    const Story = composeInlineStory({
      render: () => <Invoices />,
      parameters: { recoil: { fixtures } },
    });
    render(<Story />);
    const search = screen.getByRole('searchbox');
    fireEvent.click(screen.getByRole('button', { name: 'Try again' }));
    await screen.findByText('Harbor Coffee');
    expect(screen.getByRole('searchbox')).toBe(search);
  });

  it('stops retrying a story that fails each time it mounts and recovers each time it unmounts', async () => {
    let mounts = 0;
    function Restless() {
      const setCount = useSetRecoilState(countState);
      useLayoutEffect(() => {
        mounts += 1;
        setCount(1);
        return () => setCount(0);
      }, [setCount]);
      return <Quota />;
    }
    const quota = computed(({ get }) => (get(countState) ? failed('Mounted') : 5));
    const fixtures = [[quotaQuery, quota]];
    const Story = composeInlineStory({
      render: () => <Restless />,
      parameters: { recoil: { fixtures } },
    });
    render(<Story />);
    await vi.waitFor(() => expect(mounts).toBe(11), { timeout: 20_000 });
    await getStage(Story).settled();
    expect((await screen.findByRole('alert')).textContent).toContain('Mounted');
    expect(mounts).toBe(11);
  });
});

describe('a play function', () => {
  it('reaches the stage under run()', async () => {
    await parameters.Played.run();
    expect(getHeadings()).toEqual(['Played: 2']);
  });

  it('reaches the stage of a story that the test has rendered', async () => {
    const Story = composeInlineStory({
      ...parameterStories.default,
      render: () => <parameterStories.default.component />,
      play: (context) => getStage(context).set(countState, 6),
    });
    render(<Story />);
    await Story.play();
    expect(getHeadings()).toEqual(['Ada: 6']);
  });

  it('reaches the stage of a story made by a CSF factory', async () => {
    await Played.run();
    expect(document.body.textContent).toBe('Ada: 1Add8 GB');
  });
});

describe('a story that ends in the error view', () => {
  it('passes if a fixture gave the error', async () => {
    await boundaries.Failed.run();
    expect(screen.getByRole('alert').textContent).toContain('quotaQuery failed');
  });

  it('passes if a selector threw because of a given error', async () => {
    const get = ({ get }) => {
      try {
        return get(quotaQuery);
      } catch (cause) {
        throw new Error('No quota', { cause });
      }
    };
    const wrapped = selector({ key: 'wrapped', get });
    const Wrapped = () => useRecoilValue(wrapped);
    await composeInlineStory({ ...boundaryStories.Failed, render: () => <Wrapped /> }).run();
    expect(screen.getByRole('alert').textContent).toBe('wrapped failedError: No quota');
  });

  it('fails if no fixture covers a request', async () => {
    await expect(mistakes.Unmocked.run()).rejects.toThrow('quotaQuery');
  });

  it('fails with the fix if its components use the original Recoil', async () => {
    const Original = () => {
      throw new Error('This component must be used inside a <RecoilRoot> component.');
    };
    await expect(composeInlineStory({ render: () => <Original /> }).run()).rejects.toThrow(
      'npm install recoil@<source>, where <source> is the git URL or tarball',
    );
  });
});

describe('mistakes', () => {
  it("leaves a component's own bug to the test", async () => {
    await expect(mistakes.PlainBug.run()).rejects.toThrow('A bug in the component');
  });

  it('rejects fixtures in place of parameters.recoil', () => {
    const Story = composeInlineStory({
      render: () => null,
      parameters: { recoil: [[countState, 1]] },
    });
    expect(() => render(<Story />)).toThrow(
      '[recoil-stage] parameters.recoil is an array. Write recoil: { fixtures: [...] }, ' +
        'or recoil: { disable: true } for a story without a stage.',
    );
  });

  it('rejects withFixtures listed without a call', () => {
    const Story = composeInlineStory({ render: () => null, decorators: [withFixtures] });
    expect(() => render(<Story />)).toThrow('so call it: decorators: [withFixtures()]');
  });

  it('rejects what fromArg and getStage cannot use', () => {
    expect(() => fromArg(nameState)).toThrow("Pass the name of one of the story's args.");
    expect(() => fromArg('name', 'Ada')).toThrow("the first value goes in the story's args.");
    expect(() => getStage(undefined)).toThrow("Pass the play function's whole argument");
  });
});
