import type { Inspector, Stage } from '../../stage';
import type { DevServer } from './dev-server';
import type { ResponseLog } from './recording/response-log';

/** What recordings and picked stories are made from. */
export interface AppContext {
  stage: Stage;
  inspector: Inspector;
  responses: ResponseLog;
  /** `undefined` outside Vite's dev server, where no file can be written. */
  server: DevServer | undefined;
}
