import { parseFixture } from 'recoil-stage/fixtures';
import recording from './recordings/busy-day.fixture.json';

export default {
  parameters: {
    recoil: { fixtures: { recording: parseFixture(recording) }, unmocked: 'generate' },
  },
};
