import type { Inspector, WriteReport } from '../../../stage';
import type { EventInfo, NewEvent } from './event-log';
import {
  createLoadableMock,
  isSameMockList,
  isSameOverride,
  NO_OVERRIDE,
  setMockOrigin,
  type AppWrite,
  type ControlValue,
  type Override,
  type Overrides,
} from './override';

/** The host's inputs from which fixture entries derive, such as Storybook's Controls. */
export interface Controls {
  /** Returns the value that each bound node's entry derives from, by node name. */
  getValues(): ReadonlyMap<string, ControlValue>;
  /** Derives the entries of these nodes from the given values, and updates the inputs. */
  setValues(values: ReadonlyMap<string, unknown>): void;
}

/** Not `Date.now`, which stories often mock. */
export const getTime = (): number => Math.round(performance.timeOrigin + performance.now());

/** Converts the changes of one stage to events, and applies overrides to that stage. */
export class Recorder {
  /** The stage's overrides as of the last event. */
  readonly overrides = new Map<string, Override>();
  #mocksByName = new Map<string, unknown[]>();
  /** Collects the reports of the running `recordAction`. */
  #actionReports: WriteReport[] | undefined;
  /** The overrides that the running action has applied. */
  #applied: Overrides | undefined;

  constructor(
    private readonly inspector: Inspector,
    private readonly controls?: Controls,
  ) {}

  /** Returns whether `reports` belong to a running action, whose event then includes them. */
  claimReports(reports: readonly WriteReport[]): boolean {
    for (const report of reports) this.#actionReports?.push(report);
    return !!this.#actionReports;
  }

  /** Runs `action`, and passes all that it changed to `onEvent` as one event, even if it throws. */
  recordAction(info: EventInfo, action: () => void, onEvent: (event: NewEvent) => void): void {
    const reports: WriteReport[] = (this.#actionReports = []);
    try {
      action();
    } finally {
      this.#actionReports = undefined;
      onEvent(this.createEvent(info, reports, true));
      this.#applied = undefined;
    }
  }

  /** Reads the overrides that `reports` may have changed. `isByUser` sets `AppWrite.userMock`. */
  createEvent(info: EventInfo, reports: readonly WriteReport[], isByUser: boolean): NewEvent {
    const lastReports = new Map(reports.map((report) => [report.id, report]));
    const hasOnlyWrites = reports.length > 0 && reports.every(({ cause }) => cause === 'write');
    const controls = this.controls?.getValues();
    const ids = new Set([
      ...lastReports.keys(),
      ...(hasOnlyWrites ? [] : [...this.#updateMocks(), ...(controls?.keys() ?? [])]),
      ...(this.#applied?.keys() ?? []),
    ]);
    const overrides = new Map<string, Override>();
    for (const id of ids) {
      const write = this.#readWrite(id, lastReports.get(id), isByUser);
      const override = {
        mocks: this.#mocksByName.get(id) ?? [],
        write,
        control: controls?.get(id),
      };
      overrides.set(id, override);
      this.overrides.set(id, override);
    }
    return { ...info, time: getTime(), changes: reports, overrides };
  }

  /** Gives these nodes exactly these overrides, in one update. Call it inside `recordAction`. */
  applyOverrides(target: Overrides): void {
    const changed = [...target].filter(
      ([id, override]) => !isSameOverride(override, this.overrides.get(id)),
    );
    const controlValues = changed.flatMap(([id, { control }]) =>
      control ? [[id, control.value] as const] : [],
    );
    if (controlValues.length > 0) this.controls?.setValues(new Map(controlValues));
    this.#applied = new Map(changed);
    this.inspector.restoreNodes(
      new Map(
        changed.map(([id, override]) => [
          id,
          { mocks: this.#getMocks(id, override), write: override.write?.saved },
        ]),
      ),
    );
  }

  /** A write needs a node that the stage has used. For any other node, a mock reproduces it. */
  #getMocks(id: string, { mocks, write }: Override): readonly unknown[] {
    const isUnused =
      write?.loadable && !this.inspector.node(id)?.loadable && !/ \[root \d+\]$/.test(id);
    return isUnused ? [setMockOrigin(createLoadableMock(write.loadable!), 'write')] : mocks;
  }

  /** Returns the names whose mocks have changed since the last call. */
  #updateMocks(): string[] {
    const previous = this.#mocksByName;
    const current = (this.#mocksByName = new Map<string, unknown[]>());
    for (const [name, mockValue] of this.inspector.mocks()) {
      current.set(name, [...(current.get(name) ?? []), mockValue]);
    }
    return [...previous.keys(), ...current.keys()].filter(
      (name) => !isSameMockList(previous.get(name), current.get(name)),
    );
  }

  #readWrite(id: string, report: WriteReport | undefined, isByUser: boolean): AppWrite | undefined {
    const saved = this.inspector.saveWrite(id);
    if (!saved) return undefined;
    const { write } = this.#applied?.get(id) ?? this.overrides.get(id) ?? NO_OVERRIDE;
    if (report?.cause !== 'write' && report?.cause !== 'refresh') return write;
    const { previous, next } = report;
    const hasUserValue = isByUser && next && next.state !== 'loading';
    return {
      saved,
      loadable: next,
      initial: write ? write.initial : previous,
      userMock: hasUserValue ? setMockOrigin(createLoadableMock(next), 'edit') : write?.userMock,
    };
  }
}
