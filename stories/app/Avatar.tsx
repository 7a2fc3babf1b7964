import type { CSSProperties, ReactElement } from 'react';

export function Avatar({ name }: { name: string }): ReactElement {
  const initials = name.match(/\p{Lu}/gu)?.slice(0, 2);
  const hue = [...name].reduce((sum, letter) => (sum * 31 + letter.charCodeAt(0)) % 360, 0);
  return (
    <span className="avatar" style={{ '--hue': hue } as CSSProperties} aria-hidden>
      {initials}
    </span>
  );
}
