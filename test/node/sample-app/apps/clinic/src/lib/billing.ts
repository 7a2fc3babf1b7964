import { within } from './factories';

export const billing = within('billing');
