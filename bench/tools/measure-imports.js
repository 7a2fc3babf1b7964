import './dom.js';
import { measureCpuMs, reportResult } from './cpu-time.js';

const baselineMs = await measureCpuMs(() => import('@testing-library/react'));
await import('recoil-stage');
const ms = await measureCpuMs(() =>
  Promise.all([import('recoil-stage/fixtures'), import('recoil-stage/testing')]),
);
reportResult({
  title: 'importing `/fixtures` and `/testing`',
  baselineTitle: 'importing Testing Library and React',
  ms,
  baselineMs,
  ratio: ms / baselineMs,
});
