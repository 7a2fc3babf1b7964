import { commentsQuery, scoresQuery, themeState, todosQuery, userState } from './state';
// #region define
import { defineFixture, delayed, each, failed, loading } from 'recoil-stage/fixtures';

export const darkTheme = defineFixture({ state: [[themeState, 'dark']] });

export const signedIn = defineFixture({
  name: 'Signed in',
  extends: [darkTheme],
  state: [
    [userState, { name: 'Ada' }], // an atom
    [todosQuery, loading()], // a read-only async selector
    [scoresQuery, failed('HTTP 503')],
    each(commentsQuery, (id) => [`Comment on ${id}`]), // a whole family
    [commentsQuery(7), delayed(800, [])], // one member
  ],
});
// #endregion

// #region names
export const signedOut = defineFixture({ state: { userState: null, 'commentsQuery(7)': [] } });
// #endregion
