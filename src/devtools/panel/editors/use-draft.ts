import { useEffect, useLayoutEffect, useRef, useState, type KeyboardEvent } from 'react';
import type { ErrorPayload, Picker } from '../../protocol';
import { useSession } from '../session/session-context';

/** Resolves with the error, if the value was rejected. */
export type Submission = Promise<ErrorPayload | undefined>;

export interface FieldProps<Value> {
  label: string;
  /** The node's current value. */
  value: Value;
  submit: (value: Value) => Submission;
  /** Shown in a blank field, for a value that is null or absent. */
  placeholder?: string;
  /** Makes the value null or absent again. Defined if it currently is. */
  clear?: () => unknown;
  picker?: Picker;
}

interface Draft<Value, Shown> {
  /** The user's input while it is pending or rejected, otherwise the node's value. */
  value: Shown;
  problem: ErrorPayload | undefined;
  change: (value: Value) => Submission;
  /** Drops rejected input. */
  discard: () => void;
}

export interface TypedDraft {
  value: string;
  problem: ErrorPayload | undefined;
  /** Whether the field shows the user's text instead of following the node. */
  isHeld: boolean;
  change: (text: string) => void;
  /** Submits a complete value, as from a picker, which later invalid text reverts to. */
  commit: (text: string) => void;
  /** Shows `text` without submitting it. */
  hold: (text: string) => void;
  /** To be spread on the field. */
  events: {
    onFocus: () => void;
    onPointerDown: () => void;
    onKeyDownCapture: (event: KeyboardEvent) => void;
    onBlur: () => void;
  };
}

type DraftState<Value, Current> = { value: Value; problem?: ErrorPayload } & (
  { isSettled: false } | { isSettled: true; baseValue: Current }
);

/**
 * Holds the user's input until the backend has replied to the last submission, so that the echo of
 * an earlier keystroke never overwrites a later one. Rejected input stays until `current` changes.
 */
export function useDraft<Value, Current = Value>(
  current: Current,
  submit: (value: Value) => Submission,
): Draft<Value, Value | Current> {
  const [state, setState] = useState<DraftState<Value, Current>>();
  const lastSubmission = useRef<Submission>(undefined);
  const latest = useRef(current);
  useLayoutEffect(() => {
    latest.current = current;
  });

  const isActive = state && (!state.isSettled || (state.problem && state.baseValue === current));
  if (state && !isActive) setState(undefined);

  return {
    value: isActive ? state.value : current,
    problem: isActive ? state.problem : undefined,
    change(value) {
      // Submit before `setState`, so that the story updates before the panel renders.
      const submission = submit(value);
      lastSubmission.current = submission;
      setState({ value, problem: state?.problem, isSettled: false });
      void submission.then((problem) => {
        if (lastSubmission.current !== submission) return;
        setState({ value, problem, isSettled: true, baseValue: latest.current });
      });
      return submission;
    },
    discard: () => setState((previous) => (previous?.isSettled ? undefined : previous)),
  };
}

/** The keystrokes from the first change until Enter, Escape or blur. */
interface TypingRun {
  submissions: Submission[];
  restoreInitialValue: () => unknown;
}

/**
 * The draft of a text input. While the user is in the field it shows only their text, because a
 * write by the app would drop the selection. Each valid text is applied at once. If the final text
 * is invalid, the value from before the typing is restored, so that no prefix of the text remains.
 */
export function useTypedDraft({ value, submit, clear }: FieldProps<string>): TypedDraft {
  const draft = useDraft(value, submit);
  const [heldText, setHeldText] = useState<string>();
  const run = useRef<TypingRun>(undefined);
  const text = heldText ?? draft.value;

  const { revertCount } = useSession();
  useEffect(
    () =>
      revertCount.subscribe(() => {
        run.current = undefined;
        setHeldText(undefined);
      }),
    [revertCount],
  );

  const holdText = (): void => setHeldText(text);

  const finishTyping = (): void => {
    const finished = run.current;
    run.current = undefined;
    setHeldText(undefined);
    void Promise.all(finished?.submissions ?? []).then((errors) => {
      draft.discard();
      if (errors.at(-1) && errors.includes(undefined)) finished?.restoreInitialValue();
    });
  };

  return {
    value: text,
    problem: draft.problem,
    isHeld: heldText !== undefined,
    change(typed) {
      run.current ??= { submissions: [], restoreInitialValue: clear ?? (() => submit(text)) };
      run.current.submissions.push(draft.change(typed));
      setHeldText(typed);
    },
    commit(picked) {
      run.current = undefined;
      void draft.change(picked);
      setHeldText(undefined);
    },
    hold: setHeldText,
    events: {
      onFocus: holdText,
      onPointerDown: holdText,
      onKeyDownCapture(event) {
        if (event.key === 'Escape' || isSubmitKey(event)) finishTyping();
        else holdText();
      },
      onBlur: finishTyping,
    },
  };
}

/** Enter without Shift, and not the Enter that ends an IME composition. */
export function isSubmitKey({ key, shiftKey, nativeEvent }: KeyboardEvent): boolean {
  return key === 'Enter' && !shiftKey && !nativeEvent.isComposing;
}
