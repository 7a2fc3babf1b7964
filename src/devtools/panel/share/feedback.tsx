import React, { useCallback, useRef, useState, type ReactElement } from 'react';
import type { Omission } from '../../protocol';
import { CheckIcon } from '../ui/icons';
import { ErrorMessage, InlineMessage, Warning } from '../ui/messages';
import { color } from '../ui/palette';
import { TruncatedList } from './truncated-list';

/** The result of an action. */
export interface Feedback {
  message: string;
  failed?: true;
}

/** Resolves with a success message, or throws an error whose message is shown to the user. */
export type Action = () => Promise<string | undefined>;

/** Runs actions, and keeps the outcome of the last one. */
export function useFeedback(): [Feedback | undefined, (action: Action) => void] {
  const [feedback, setFeedback] = useState<Feedback>();
  const last = useRef<Action>(undefined);
  const runAction = useCallback((action: Action) => {
    last.current = action;
    // Clear first, so that a screen reader announces a repeated message again.
    setFeedback(undefined);
    void action()
      .then(
        (message) => (message === undefined ? undefined : { message }),
        (error: Error): Feedback => ({ message: error.message, failed: true }),
      )
      .then((outcome) => last.current === action && setFeedback(outcome));
  }, []);
  return [feedback, runAction];
}

/** In a short panel, a message below a button may be out of view. */
export const scrollIntoView = (element: HTMLElement | null): void =>
  void element?.scrollIntoView({ block: 'nearest' });

export function FeedbackMessage({ feedback }: { feedback?: Feedback }): ReactElement | null {
  if (!feedback) return null;
  return (
    <div ref={scrollIntoView} style={{ scrollMargin: 12 }}>
      {feedback.failed ? (
        <ErrorMessage problem={feedback} />
      ) : (
        <InlineMessage role="status" style={{ color: color.value }}>
          <CheckIcon />
          <span>{feedback.message}</span>
        </InlineMessage>
      )}
    </div>
  );
}

/** A family member's parameter can make `name` very long. Keeps both ends. */
const truncateName = (name: string): string =>
  name.length > 120 ? `${name.slice(0, 70)}…${name.slice(-40)}` : name;

interface OmissionsProps {
  omitted: readonly Omission[];
  heading?: string;
}

export function Omissions({ omitted, heading = 'Left out' }: OmissionsProps): ReactElement | null {
  if (omitted.length === 0) return null;
  return (
    <Warning>
      {heading}:
      <TruncatedList items={omitted}>
        {({ name, reason }) => (
          <>
            <strong>{truncateName(name)}</strong>
            {/^(is|was) /.test(reason) ? ' ' : ': '}
            {reason}
          </>
        )}
      </TruncatedList>
    </Warning>
  );
}
