import { defineFixture, failed, fake, loading, sequence } from 'recoil-stage/fixtures';
import { apiState } from './app';

const invoice = { id: 1, customer: 'Harbor Coffee' };

// #region fake
export const online = defineFixture({
  state: [
    [
      apiState,
      fake({
        baseUrl: fake.field('/test'), // a field, or a method that is not async
        list: [invoice], // an async method: any mock value is its result
        save: sequence(failed('HTTP 503'), true), // advances with each call
        search: (text) => (text ? loading() : []), // or a function of the arguments
      }),
    ],
  ],
});
// #endregion
