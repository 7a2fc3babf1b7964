import type { Vaccine } from '@clinic/records';
import { Key, KEYS, keyFor, PREFIX } from 'lib/keys';
import * as Recoil from 'recoil';
import { atomFamily, cell, selector, selectorFamily } from '@/lib/store';
import { ClinicApi, type Json, type Oddities, type Page } from '@/model';
import type { Email, Pet, PetId, Visit } from '@/model';

/** The pet on the table. */
export const petState = cell<Pet | null>({ key: 'pet', default: null });
export const apiState = selector({ key: 'api', get: () => new ClinicApi() });
export const visitsQuery = selectorFamily({
  key: 'visits',
  get: (filter: { pet: PetId; page?: number }) => (): Promise<Page<Visit>> =>
    fetch(`/visits/${filter.pet}`).then((response) => response.json()),
});
export const vaccineQuery = atomFamily({
  key: 'vaccine',
  default: async (id: number): Promise<Vaccine> => (await fetch(`/vaccines/${id}`)).json(),
});
export const odditiesState = cell<Oddities>({ key: 'oddities' });
export const settingsState = cell<Json>({ key: 'settings', default: null });
export const branchState = Recoil.atom<Branch>({ key: 'branch' });
export const senderState = cell<Email>({ key: 'sender', default: '' });

const wardState = cell({ key: Key.Ward, default: 1 });
export { wardState as currentWard };
export const desk = {
  rota: cell({ key: `${PREFIX}/${KEYS.rota}`, default: 1 }),
  queue: cell({ key: PREFIX + '/queue', default: 1 }),
};
export default cell({ key: keyFor(PREFIX, 'open'), default: 1 });
export const wardName = selector({ key: `${wardState.key}/name`, get: () => 'A' });
export const hidden = () => cell({ key: 'hidden', default: 1 });
