import {
  useRecoilCallback,
  useRecoilRefresher_UNSTABLE,
  useRecoilState,
  useRecoilValue,
  useRecoilValueLoadable,
  useSetRecoilState,
} from 'recoil-stage';
import { captureFixture, stringifyFixture } from 'recoil-stage/fixtures';
import { averageScore, filterState, themeState, userState, visibleTodos } from './state';

export function TodoList() {
  const todos = useRecoilValue(visibleTodos);
  return (
    <ul>
      {todos.map(({ id, text }) => (
        <li key={id}>{text}</li>
      ))}
    </ul>
  );
}

export function HideDone() {
  const setFilter = useSetRecoilState(filterState);
  return <button onClick={() => setFilter('open')}>Hide done</button>;
}

export function ThemeSwitch() {
  const [theme, setTheme] = useRecoilState(themeState);
  return <button onClick={() => setTheme(theme === 'dark' ? 'light' : 'dark')}>{theme}</button>;
}

export function Average() {
  const average = useRecoilValueLoadable(averageScore);
  const retry = useRecoilRefresher_UNSTABLE(averageScore);
  if (average.state === 'hasError') return <button onClick={retry}>Retry</button>;
  return <p>{average.state === 'loading' ? 'Loading' : `Average: ${average.contents}`}</p>;
}

export function useGreeting() {
  return `Hello, ${useRecoilValue(userState)?.name ?? 'stranger'}`;
}

// #region report
export function ReportBug({ save }: { save: (text: string) => void }) {
  const report = useRecoilCallback(({ snapshot }) => () => {
    const fixture = captureFixture(snapshot, { name: 'Bug report' });
    save(stringifyFixture(fixture, { skipUnsupported: true }));
  });
  return <button onClick={report}>Report a bug</button>;
}
// #endregion
