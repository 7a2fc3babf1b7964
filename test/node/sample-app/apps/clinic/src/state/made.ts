import { remembered } from '@clinic/tools';
import { Counter, form, resource, storedList as list } from '@/lib/factories';
import type { Size } from '@/model';

export const sizesState = list<Size>('size');
export const { draft: ownerDraft } = form<{ phone: string }>('owner');
export const useRooms = resource('rooms', async () => ({ free: 2 }));
export const guests = new Counter('guests');
export const volumeState = remembered('volume', 0.5);
