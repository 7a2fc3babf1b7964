// @vitest-environment node
import { isRecoilValue } from 'recoil-stage';
import { generateProps } from 'recoil-stage/fixtures';
import { expect, it } from 'vitest';
import { generateMissingProps } from '../../src/generator';
import { createAtom, createTestStage } from '../stage/support';
import {
  array,
  boolean,
  createAtomType,
  method,
  number,
  object,
  registerNodes,
  string,
  union,
} from './shapes';

const user = object({ id: string, name: string }, 'User');
const note = object({ id: string, text: string }, 'Note');

/** Registers a component called `name`, in an app with users and notes. */
function defineComponent(name, fields) {
  registerNodes({ users: createAtomType(array(user)), notes: createAtomType(array(note)) }, {}, [
    { name, props: object(fields), file: 'src/Component.tsx', line: 1 },
  ]);
  const users = createAtom('users', []);
  const notes = createAtom('notes', []);
  const component = Object.defineProperty(() => null, 'name', { value: name });
  return { component, users, notes, stage: createTestStage([], { unmocked: 'generate' }) };
}

it.each([
  ['Avatar', { 'user?': user, 'userId?': string, 'size?': number }, {}, ['user']],
  ['Avatar', { 'user?': user, 'userId?': string }, { userId: 'a' }, []],
  ['Avatar', { 'user?': user }, { user: undefined }, []],
  ['Biography', { 'id?': string, 'testId?': string, 'userId?': string }, {}, ['userId']],
  ['NoteCard', { userId: string, 'note?': note }, {}, ['userId', 'note']],
  ['UserCard', { userId: string, 'note?': note }, {}, ['userId']],
  ['Toolbar', { 'editingNote?': note, 'options?': object({ gap: number }) }, {}, []],
  ['Dialog', { 'open?': boolean, 'isCompact?': boolean }, {}, ['open']],
  ['Dialog', { 'open?': boolean }, { open: false }, []],
])('selects the optional props of a story of %s (case %#)', (name, fields, args, expectedNames) => {
  const { component } = defineComponent(name, fields);
  expect(Object.keys(generateMissingProps(component, args, {}))).toEqual(expectedNames);
});

it('takes an optional entity from the state, and omits it outside a story', () => {
  const { component, users, stage } = defineComponent('Avatar', { 'user?': user });
  expect(generateMissingProps(component, {}, {})).toEqual({ user: stage.get(users)[0] });
  expect(generateProps(component)).toEqual({});
});

it('takes an entity inside a prop from the state', () => {
  const { component, stage, notes } = defineComponent('Row', { row: object({ source: note }) });
  expect(generateProps(component).row.source).toEqual(stage.get(notes)[0]);
});

it('does not take an entity of another type for a union that is named like it', () => {
  const createNoteType = (name) => object({ id: string, 'author?': string }, name);
  const { component } = defineComponent('Label', {
    note: union(createNoteType('Memo'), createNoteType('Reminder')),
  });
  expect(Object.keys(generateProps(component).note)).toEqual(['id', 'author']);
});

it('opens a dialog whose flag is inside a prop', () => {
  const handle = object({ open: boolean, close: method(boolean) });
  const { component } = defineComponent('Dialog', { handle });
  const flags = [1, 2, 3, 4].map((seed) => generateProps(component, {}, { seed }).handle.open);
  expect(flags).toEqual([true, true, true, true]);
});

it('turns on a flag that shows content, and no other of unknown meaning', () => {
  const { component } = defineComponent('Message', { showAuthor: boolean, sameAsLast: boolean });
  for (const seed of [1, 2, 3, 4])
    expect(generateProps(component, {}, { seed })).toEqual({ showAuthor: true, sameAsLast: false });
});

it('generates one element for children that may be a list', () => {
  const element = { kind: 'element' };
  const { component } = defineComponent('Banner', { children: union(array(element), element) });
  expect(generateProps(component).children.props.children).toBe('Sample content');
});

it('generates a writable atom for a prop of type RecoilState', () => {
  const page = { kind: 'instance', name: 'RecoilState', fields: [], typeArguments: [number] };
  const { component, stage } = defineComponent('Pager', { page });
  const props = generateProps(component);
  expect(isRecoilValue(props.page)).toBe(true);
  expect(stage.get(props.page)).toBeTypeOf('number');
  stage.set(props.page, 7);
  expect(stage.get(props.page)).toBe(7);
});
