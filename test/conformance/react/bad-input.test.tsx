import * as Recoil from 'recoil';
import { expect, it } from 'vitest';
import { Hook } from '../components';
import { createKey } from '../harness';
import { describeWithRoot } from './mount';

const hooksOfOneNode = [
  'useRecoilValue',
  'useRecoilValueLoadable',
  'useRecoilState',
  'useRecoilStateLoadable',
  'useSetRecoilState',
  'useResetRecoilState',
];

describeWithRoot('a hook given something that is no node', ({ mount, logs }) => {
  it.each(hooksOfOneNode)('%s throws, naming itself', (name) => {
    for (const argument of [undefined, null, 'key', { key: createKey() }, () => {}]) {
      const root = mount(<Hook use={() => Recoil[name](argument)} />);
      expect(root.text()).toMatch(new RegExp(`^caught:.*Invalid argument to ${name}\\b`));
    }
    logs.take();
  });
});
