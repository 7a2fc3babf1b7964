import { parseFixture } from 'recoil-stage/fixtures';
import { Orders } from './Orders';
import commented from './commented.fixture.json';

export default { title: 'Orders', component: Orders };

export const Generated = { parameters: { recoil: { unmocked: 'generate' } } };

export const FromFile = { parameters: { recoil: { fixtures: parseFixture(commented) } } };
