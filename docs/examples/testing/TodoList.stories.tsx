import { TodoList } from './components';
// #region story
import { parseFixture } from 'recoil-stage/fixtures';
import report from './bug-report.fixture.json';

export default { component: TodoList };

export const BugReport = { parameters: { recoil: { fixtures: parseFixture(report) } } };
// #endregion
