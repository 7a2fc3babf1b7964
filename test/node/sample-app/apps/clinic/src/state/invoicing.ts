import { billing } from '@/lib/billing';

export const currencyState = billing('currency', 'EUR');
