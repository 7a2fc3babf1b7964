// Compiled as ESM, as CommonJS and with the old resolution. An entry whose types were not found, or
// were `any`, would leave an expected error unused.
import Recoil, { atom, type RecoilState } from 'recoil';
import { selector } from 'recoil-stage';
import { createStage, defineFixture, loading } from 'recoil-stage/fixtures';
import { fromArg, type RecoilParameter } from 'recoil-stage/storybook';
import { renderHookWithFixtures } from 'recoil-stage/testing';

export const count: RecoilState<number> = atom({ key: 'count', default: 0 });
export const label = selector({ key: 'label', get: ({ get }) => get(count).toFixed() });

export const fixture = defineFixture({
  state: [
    [count, 1],
    [label, loading()],
  ],
});
export const parameter: RecoilParameter = { fixtures: [fixture, [count, fromArg('count')]] };

// @ts-expect-error A number is no string.
export const fromDefault: string = Recoil.snapshot_UNSTABLE().getLoadable(count).getValue();
// @ts-expect-error A number is no string.
export const fromStage: string = createStage(fixture).get(count);
// @ts-expect-error A number is no string.
export const fromHook: string = renderHookWithFixtures(() => 1, fixture).result.current;
// @ts-expect-error An arg's name is a string.
fromArg(1);
