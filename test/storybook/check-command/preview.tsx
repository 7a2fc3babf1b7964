import type { Preview } from '@storybook/react-vite';
import { Suspense, type ReactNode } from 'react';
import { Boundary } from './Boundary';

function Provider({ isBroken, children }: { isBroken?: boolean; children: ReactNode }) {
  if (isBroken) throw new Error('Provider failed');
  return children;
}

const preview: Preview = {
  decorators: [
    (Story, { parameters }) =>
      parameters.hasNoShell ? (
        <Story />
      ) : (
        <Boundary>
          <header>App shell</header>
          <Suspense fallback="Starting the app">
            <Provider isBroken={parameters.hasBrokenProvider}>
              <Story />
            </Provider>
          </Suspense>
        </Boundary>
      ),
  ],
};

export default preview;
