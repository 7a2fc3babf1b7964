import { atomFamily, retentionZone, useRetain } from 'recoil-stage';

// #region retention
const checkout = retentionZone();

export const fieldState = atomFamily<string, string>({
  key: 'field',
  default: '',
  retainedBy_UNSTABLE: checkout,
});

/** While the caller is mounted, fields keep their text from one step of the form to the next. */
export const useKeepFields = () => useRetain(checkout);
// #endregion
