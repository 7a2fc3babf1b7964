import { composeStory, setProjectAnnotations } from '@storybook/react-vite';
import { render } from '@testing-library/react';
import { memo } from 'react';
import { atom, useRecoilValue } from 'recoil-stage';
import { defineFixture, loading } from 'recoil-stage/fixtures';
import * as recoilStage from 'recoil-stage/preview';
import { describe, expect, it } from 'vitest';

const letters = ['a', 'b', 'c'].map((key) => atom({ key, default: '-' }));
const [a, b, c] = letters;
const Letter = ({ node }) => useRecoilValue(node);
const Letters = () => letters.map((node) => <Letter key={node.key} node={node} />);

/** What a story shows, given `parameters.recoil` of its project, its component and itself. */
function renderLevels(...levels) {
  const [project, component, story] = levels.map((recoil) => ({ parameters: { recoil } }));
  setProjectAnnotations([recoilStage, project]);
  const Story = composeStory(story, { ...component, title: 'Levels', component: Letters });
  return render(<Story />).container.innerHTML;
}

describe.each([
  ['a list', [[a, 'A']]],
  ['a bare fixture', defineFixture({ state: [[a, 'A']] })],
])('with %s in the project', (_, fixtures) => {
  it("merges a story's record with its component's", () => {
    expect(
      renderLevels({ fixtures }, { fixtures: { b: [b, 'B'] } }, { fixtures: { c: [c, 'C'] } }),
    ).toBe('-BC');
  });

  it('is inherited until a level has fixtures of its own, and has lower priority than changes', () => {
    expect(renderLevels({ fixtures }, undefined, { changes: [c, 'C'] })).toBe('A-C');
    expect(renderLevels({ fixtures }, { fixtures: null }, undefined)).toBe('---');
  });
});

describe('of several fallbacks', () => {
  const Spinner = memo(({ size }) => <i>{size}</i>);
  const project = { fixtures: [a, loading()], fallback: <Spinner size="large" title="outer" /> };

  it("the project's shows if it is the only one", () => {
    expect(renderLevels(project, undefined, undefined)).toBe('<i>large</i>');
  });

  it('the innermost shows as it was written', () => {
    const component = { fallback: <b className="component">Wait</b> };
    expect(renderLevels(project, component, undefined)).toBe('<b class="component">Wait</b>');
    expect(renderLevels(project, component, { fallback: <hr /> })).toBe('<hr>');
    expect(renderLevels(project, component, { fallback: null })).toBe('');
  });
});

it('gives each story on a docs page its own copy of what cannot be frozen', () => {
  const mockValue = new Set(['x']);
  const seen = new Set([mockValue]);
  const Reader = () => void seen.add(useRecoilValue(a));
  const context = {
    args: {},
    viewMode: 'docs',
    parameters: { recoil: { fixtures: [a, mockValue] } },
  };
  const [decorate] = recoilStage.decorators;
  render(['one', 'two'].map((id) => <p key={id}>{decorate(Reader, { ...context, id })}</p>));
  expect([...seen]).toEqual([mockValue, mockValue, mockValue]);
});
