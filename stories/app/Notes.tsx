import { useState, type ReactElement } from 'react';

/** The draft is React's own state, so it shows that editing Recoil state remounts nothing. */
export function Notes(): ReactElement {
  const [draft, setDraft] = useState('');
  return (
    <section className="card">
      <header>
        <h2>Notes</h2>
      </header>
      <textarea
        aria-label="Notes"
        placeholder="Who to call, what was promised…"
        rows={3}
        value={draft}
        onChange={(event) => setDraft(event.target.value)}
      />
    </section>
  );
}
