import {
  atom,
  selector,
  selectorFamily,
  useRecoilValueLoadable,
  type Loadable,
  type RecoilValueReadOnly,
} from 'recoil-stage';
import { each } from 'recoil-stage/fixtures';

const request = async (path: string) => (await fetch(path)).json();

const nameState = atom({ key: 'shareName', default: '' });
const tagsState = atom({ key: 'shareTags', default: new Set<string | bigint | Date>() });
const quotaQuery = selector<number>({ key: 'shareQuota', get: () => request('/quota') });
const itemQuery = selectorFamily<string, number>({
  key: 'shareItem',
  get: (id) => () => request(`/${id}`),
});

function formatValue({ state, contents }: Loadable<unknown>) {
  if (state === 'loading') return 'loading';
  if (!(contents instanceof Set)) return String(contents);
  return [...contents].map((tag) => `${tag.constructor.name} ${tag.toJSON?.() ?? tag}`).join(', ');
}

function Field({ label, node }: { label: string; node: RecoilValueReadOnly<unknown> }) {
  return <p data-testid={label}>{formatValue(useRecoilValueLoadable(node))}</p>;
}

export default {
  title: 'Tests/Share',
  tags: ['!autodocs'],
  parameters: {
    recoil: {
      fixtures: [[nameState, 'Ada'], [quotaQuery, 3], each(itemQuery, (id) => `item ${id}`)],
    },
  },
  render: () => (
    <>
      <Field label="name" node={nameState} />
      <Field label="tags" node={tagsState} />
      <Field label="quota" node={quotaQuery} />
      <Field label="item" node={itemQuery(1)} />
    </>
  ),
};

export const Profile = {};
export const Other = {};
