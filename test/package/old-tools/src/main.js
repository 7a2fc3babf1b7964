import { snapshot_UNSTABLE } from 'recoil';
import { createStage } from 'recoil/fixtures';
import { countState, doubleState } from './state';

Promise.all([
  snapshot_UNSTABLE().getPromise(doubleState),
  createStage([[countState, 5]]).getPromise(doubleState),
]).then((values) => console.log(values.join()));
