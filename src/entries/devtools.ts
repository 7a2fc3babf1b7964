import { startDevtools, type DevServerConfig } from '../devtools/app';

/**
 * Adds the State panel to the running app, as a drawer. Call it before the first render. In a
 * production build it does nothing, and the bundler removes the panel.
 * @example installDevtools(); createRoot(container).render(<App />);
 */
export function installDevtools(): void {
  if (process.env.NODE_ENV !== 'production') startDevtools();
}

/** @internal Called by the module that `recoilStage({ devtools: true })` injects. */
export function installDevtoolsForVite(config: DevServerConfig): void {
  if (process.env.NODE_ENV !== 'production') startDevtools(config);
}
