import type { Channel, Message, Report } from '../../protocol';
import { Observable } from './observable';
import { Session } from './session';

/** The session of each frame, by the id of its composed Storybook; `undefined` is the host's own. */
export type SessionsByFrame = ReadonlyMap<string | undefined, Session>;

/** Creates a session for each backend instance that reports, and routes its reports to it. */
export class SessionRegistry {
  readonly sessions = new Observable<SessionsByFrame>(new Map());

  constructor(
    private readonly channel: Channel,
    /** Called after `session` has handled `report`. `isFirst` marks the session's first report. */
    private readonly onReport?: (session: Session, report: Report, isFirst: boolean) => void,
  ) {}

  findSession(storyId: string | undefined, refId?: string): Session | undefined {
    const session = this.sessions.get().get(refId);
    return session?.storyId === storyId ? session : undefined;
  }

  handleReports({ storyId, instance, reports }: Message<'reports'>, refId?: string): void {
    for (const report of reports) {
      const isFirst =
        report.type === 'summary' && this.sessions.get().get(refId)?.instance !== instance;
      if (isFirst) this.#replaceSession(refId, new Session(this.channel, storyId, instance, refId));

      const session = this.sessions.get().get(refId);
      if (session?.instance !== instance) continue;
      session.handleReport(report);
      this.onReport?.(session, report, isFirst);
      if (report.type === 'closed') this.#replaceSession(refId, undefined);
    }
  }

  #replaceSession(refId: string | undefined, session: Session | undefined): void {
    const sessions = new Map(this.sessions.get());
    sessions.get(refId)?.close();
    if (session) sessions.set(refId, session);
    else sessions.delete(refId);
    this.sessions.set(sessions);
  }
}
