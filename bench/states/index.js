import { install } from '../../scripts/setup.js';

install();
// Loaded late, because it needs what was just installed.
await import('./measure.js');
