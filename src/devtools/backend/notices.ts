import {
  INSTALLED_RECOIL_META,
  ORIGINAL_RECOIL_FIX,
  SOURCE_PLACEHOLDER_HINT,
  type InstalledRecoil,
  type Notice,
} from '../protocol';
import { describeError } from './values/preview';

export function getInstalledRecoil(): InstalledRecoil | undefined {
  const meta = document.querySelector<HTMLMetaElement>(`meta[name="${INSTALLED_RECOIL_META}"]`);
  return meta?.content as InstalledRecoil | undefined;
}

export const ORIGINAL_RECOIL_NOTICE: Notice = {
  code: 'original-recoil',
  message:
    'This story has read no state through recoil-stage, and the original recoil package is ' +
    'installed. Components that import it cannot be shown here. Remove replaceRecoil: false from ' +
    "the addon's options, or install recoil-stage under its name, and restart Storybook. " +
    SOURCE_PLACEHOLDER_HINT,
  fix: ORIGINAL_RECOIL_FIX,
};

export const DISABLED_NOTICE: Notice = {
  code: 'disabled',
  message: 'This story has no stage. Remove parameters.recoil.disable to see its state here.',
};

/** Logs `error` with its stack, and returns the notice for the panel. */
export function reportBackendFailure(error: unknown): Notice {
  console.error('[recoil-stage] The State panel failed. The story is not affected.', error);
  const { message } = describeError(error, 300);
  return {
    code: 'backend-failed',
    message: `The panel may be out of date, as it could not follow the story: ${message}`,
  };
}
