import React, { type ReactElement } from 'react';

/** A node's name that, where it needs two lines, breaks before its parameter or its method. */
export function BreakableName({ children: name }: { children: string }): ReactElement {
  const breakIndex = name.search(/(?!^)[(#]/);
  if (breakIndex < 0) return <>{name}</>;
  return (
    <>
      {name.slice(0, breakIndex)}
      <wbr />
      {name.slice(breakIndex)}
    </>
  );
}
