import type { ErrorPayload } from '../protocol';
import { describeError } from './values/preview';

/** A command failed for a reason that the user can fix. No state was changed. */
export class CommandError extends Error {
  constructor(
    message: string,
    readonly details: Omit<ErrorPayload, 'message'> = {},
  ) {
    super(message);
  }
}

/** Converts a thrown value to the payload of a failed reply. */
export function toErrorPayload(error: unknown): ErrorPayload {
  if (error instanceof CommandError) return { message: error.message, ...error.details };
  return { message: describeError(error, 1000).message.replace('[recoil-stage] ', '') };
}
