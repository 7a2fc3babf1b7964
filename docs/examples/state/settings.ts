// #region duplicate-keys
import { RecoilEnv } from 'recoil';

if (import.meta.hot) RecoilEnv.RECOIL_DUPLICATE_ATOM_KEY_CHECKING_ENABLED = false;
// #endregion
