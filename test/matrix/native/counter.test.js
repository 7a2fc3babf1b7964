import { act, create } from 'react-test-renderer';
import { Text } from 'react-native';
import { atom, useRecoilValue } from 'recoil';
import { createStage, FixtureRoot } from 'recoil/fixtures';

const countState = atom({ key: 'count', default: 0 });
const Counter = () => <Text>{useRecoilValue(countState)}</Text>;

it('shows a fixture and follows a write', async () => {
  const stage = createStage([[countState, 3]]);
  const screen = await act(async () =>
    create(
      <FixtureRoot stage={stage}>
        <Counter />
      </FixtureRoot>,
    ),
  );
  expect(screen.toJSON().children).toEqual(['3']);
  await act(async () => stage.set(countState, 4));
  expect(screen.toJSON().children).toEqual(['4']);
  stage.dispose();
});
